//! The parts of a tree of faces. A long proof stays in its file, and is read a part at a time.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::mem;
use std::sync::{Arc, Mutex, PoisonError};

use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use crate::certificate::{Body, Bytes, Certificate, Completeness, Tree};

/// The [`Step`](super::Step)s of one subtree, each node before its children.
#[derive(Clone, Debug)]
pub enum Part {
    InMemory(Vec<u8>),
    InFile {
        file: Arc<Mutex<File>>,
        start: u64,
        length: usize,
    },
}

impl Part {
    pub fn bytes(&self) -> io::Result<Cow<'_, [u8]>> {
        match self {
            Self::InMemory(bytes) => Ok(bytes.into()),
            Self::InFile {
                file,
                start,
                length,
            } => {
                let mut bytes = vec![0; *length];
                let mut file = file.lock().unwrap_or_else(PoisonError::into_inner);
                file.seek(SeekFrom::Start(*start))?;
                file.read_exact(&mut bytes)?;
                Ok(bytes.into())
            }
        }
    }
}

impl PartialEq for Part {
    fn eq(&self, other: &Self) -> bool {
        matches!((self.bytes(), other.bytes()), (Ok(own), Ok(others)) if own == others)
    }
}

impl Eq for Part {}

impl Serialize for Part {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        Bytes(self.bytes().map_err(ser::Error::custom)?.into_owned()).serialize(to)
    }
}

impl<'de> Deserialize<'de> for Part {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Ok(Self::InMemory(Bytes::deserialize(from)?.0))
    }
}

impl Certificate {
    /// The trees whose parts follow the value in a binary file, in that order.
    pub fn long_trees(&mut self) -> Vec<&mut Tree> {
        match &mut self.body {
            Body::Equilibria(all) if self.format >= 3 => {
                of_listing(&mut all.completeness, &mut all.perturbed)
            }
            Body::TreeEquilibria(all) => of_listing(&mut all.completeness, &mut all.perturbed),
            Body::SequentialEquilibria(all) => vec![&mut all.completeness],
            Body::Best(best) => vec![&mut best.tree],
            Body::SymmetricEquilibria(all) => {
                of_listing(&mut all.listed.completeness, &mut all.listed.perturbed)
            }
            _ => Vec::new(),
        }
    }

    /// The certificate without the parts of its long trees, and those parts, tree by tree.
    pub(crate) fn value_and_parts(&self) -> (Cow<'_, Self>, Vec<Vec<Part>>) {
        let mut value = Cow::Borrowed(self);
        // The older kinds have no long trees, so their games need no copy.
        let trees = match self.body.format() {
            ..3 => Vec::new(),
            3.. => value.to_mut().long_trees(),
        };
        let parts = Vec::from_iter(trees.into_iter().map(|tree| mem::take(&mut tree.parts)));
        (value, parts)
    }
}

fn of_listing<'a>(
    completeness: &'a mut Completeness,
    perturbed: &'a mut Option<Tree>,
) -> Vec<&'a mut Tree> {
    let complete = match completeness {
        Completeness::Tree(tree) => Some(tree),
        Completeness::ConstantSum => None,
    };
    complete.into_iter().chain(perturbed).collect()
}
