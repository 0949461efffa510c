//! The command `decode`, for an instance, a map, or a certificate of either.

use super::Run;
use super::arguments::{ConstructionOptions, Decode};
use super::paths::Paths;
use super::reduce::{conclude_map, construction, refuse_for_map};
use super::table::read_tables;
use crate::formats::{self, Source};
use crate::job::Error;
use crate::reduce::{self, Construction, Job};
use crate::spec::{Body, MAGIC, Reduction};
use crate::{check, interchange::store, report};

pub fn decode(arguments: &Decode, run: Run) -> Result<u8, Error> {
    let Decode {
        input,
        support,
        construction: options,
    } = arguments;
    Paths::default()
        .reads([input, support])
        .reads(&options.tables)
        .confirm()?;
    let source = Source::read(input)?;
    let support = formats::read_support(&Source::read(support)?)?;
    let job = Job {
        settings: run.settings(),
        progress: run.progress,
        ..Job::default()
    };
    let in_instance = |construction: Construction| {
        let decoded = reduce::decode_instance(construction, &support, &job)?;
        run.print(&report::decoded_endpoint(&decoded, run.style))
    };
    let in_checked = |body: Body| match body {
        Body::Reduce(reduction) => in_instance(construction_of(reduction, options)?),
        Body::Map(reduction) => {
            refuse_for_map(options, &[])?;
            let decoded = reduce::decode_map(&reduction, &support)?;
            run.print(&report::decoded_fixed_point(&decoded, run.style))
        }
        _ => Err(Error::in_file(
            &source.name,
            "`reduce` did not make this; give the instance",
        )),
    };
    let first_sign = source.bytes.iter().find(|byte| byte.is_ascii_graphic());
    if source.bytes.starts_with(MAGIC) || first_sign == Some(&b'{') {
        let certificate = check::decode(&source.bytes);
        let certificate = certificate.map_err(|cause| store::failure(&source.name, cause))?;
        check::verify(&certificate, run.settings())?;
        in_checked(certificate.body)
    } else if formats::is_map(&source) {
        let named = formats::read_map(&source)?;
        conclude_map(&named, &job, run, |sealed| {
            in_checked(sealed.certificate.body)
        })
    } else {
        in_instance(construction(
            &source,
            &read_tables(options.tables.as_deref())?,
            options,
        )?)
    }
}

/// A certificate fixes the game, so options may only repeat what it says.
fn construction_of(
    reduction: Reduction,
    options: &ConstructionOptions,
) -> Result<Construction, Error> {
    let Reduction {
        instance,
        color_circuit,
        thresholds,
        ..
    } = reduction;
    let tables = read_tables(options.tables.as_deref())?;
    let same_coloring = || reduce::color_circuit(instance.bits, &tables) == color_circuit;
    let agrees = (options.tables.is_none() || same_coloring())
        && options
            .thresholds
            .is_none_or(|choice| thresholds == choice.into())
        && options.bits.is_none_or(|bits| bits == instance.bits);
    if !agrees {
        let cause = "the certificate was made with other --thresholds, --tables or --bits";
        return Err(Error::Usage(format!("{cause}; leave them out")));
    }
    Ok(Construction {
        instance,
        color_circuit,
        thresholds,
    })
}
