//! The gates that need no look for a while.

/// Notes on one page.
const PAGE: usize = 16;
/// The place of a gate that has never had a note.
const NOWHERE: u32 = u32::MAX;

/// Notes on gates, each with the time before which it need not be read. They lie close together,
/// since most of the time for reading one goes to the cache.
pub struct Calendar<T> {
    places: Vec<u32>,
    notes: Vec<T>,
    times: Vec<f64>,
    /// For each page, a time that none on it is earlier than.
    earliest: Vec<f64>,
}

impl<T: Copy> Calendar<T> {
    pub fn new(variables: usize) -> Self {
        Self {
            places: vec![NOWHERE; variables],
            notes: Vec::new(),
            times: Vec::new(),
            earliest: Vec::new(),
        }
    }

    pub fn set(&mut self, gate: usize, note: T, time: f64) {
        if self.places[gate] == NOWHERE {
            self.places[gate] = self.notes.len() as u32;
            self.notes.push(note);
            self.times.push(time);
            self.earliest
                .resize(self.times.len().div_ceil(PAGE), f64::INFINITY);
        }
        let place = self.places[gate] as usize;
        (self.notes[place], self.times[place]) = (note, time);
        self.earliest[place / PAGE] = earlier(self.earliest[place / PAGE], time);
    }

    pub fn cancel(&mut self, gate: usize) {
        if let Some(time) = self.times.get_mut(self.places[gate] as usize) {
            *time = f64::INFINITY;
        }
    }

    /// Shows `read` each note that is due before the horizon, and takes its next time from that.
    #[inline(always)]
    pub fn renew(&mut self, horizon: f64, mut read: impl FnMut(&T) -> f64) {
        let pages = self.times.chunks_mut(PAGE).zip(self.notes.chunks(PAGE));
        for (earliest, (times, notes)) in self.earliest.iter_mut().zip(pages) {
            if *earliest >= horizon {
                continue;
            }
            *earliest = f64::INFINITY;
            for (time, note) in times.iter_mut().zip(notes) {
                if *time < horizon {
                    *time = read(note);
                }
                *earliest = earlier(*earliest, *time);
            }
        }
    }
}

/// Unlike `f64::min`, this is one instruction.
#[inline(always)]
fn earlier(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}
