use nashcert_checker::certificate::Number;
use nashcert_checker::construction::{Endpoint, Thresholds};

use super::{Random, fixture};
use crate::files::{Source, paper_tables, read_lcp, read_map_within};
use crate::job::Error;
use crate::linear::lemke::{ATTEMPTS, Lcp};
use crate::reduction::{
    Construction, Correspondence, Job, evaluate, pivot_instance, pivot_map, search,
};

#[test]
fn a_random_instance_gives_the_end_of_the_line_from_zero() {
    for (seed, bits) in [(1, 1), (2, 2)] {
        let instance = Random::new(seed).instance(bits);
        let mut last = 0_u8.into();
        while let next = evaluate(&instance.successor, &last)
            && evaluate(&instance.predecessor, &next) == last
        {
            last = next;
        }
        let construction = Construction::new(instance, &paper_tables(), Thresholds::Used);
        let end =
            pivot_instance(construction, Correspondence::IfThePapers, &Job::default()).unwrap();
        let [listed] = &end.found.body().equilibria[..] else {
            panic!("one equilibrium is listed")
        };
        assert_eq!(
            (listed.vertex.to_string(), listed.endpoint),
            (last.to_string(), Endpoint::Sink)
        );
        assert_eq!(listed.fixed_point.support_size, end.support.len());
    }
}

fn one_gate() -> Lcp {
    let file = Source {
        name: "one.mtx".into(),
        bytes: b"%%MatrixMarket matrix array real general\n1 1\n1\n".to_vec(),
    };
    read_lcp(&file, &file).unwrap()
}

#[test]
fn an_end_that_is_not_confirmed_is_never_given() {
    let mut ends = 0;
    let third = search(&one_gate(), &Job::default(), |_| {
        ends += 1;
        Ok((ends == 3).then_some(ends))
    });
    assert_eq!(
        third.map(|end| (end.found, end.support)),
        Ok((3, vec![1, 2]))
    );
    let never = search(&one_gate(), &Job::default(), |_| Ok(None::<()>));
    let expected = format!("none of {ATTEMPTS} paths led to a solution");
    assert!(matches!(never, Err(Error::OverLimit(cause)) if cause.starts_with(&expected)));
}

#[test]
fn a_gap_that_floats_cannot_see_is_mended() {
    // The fixed point is 10⁻³⁰ past the kink of `a`, and the path stops before that kink.
    let text = "input x\na = max(0, x - 1/2)\noutput 1/2 + 2e-30 - a";
    let source = Source {
        bytes: text.into(),
        ..fixture("maps/tie.map")
    };
    let map = read_map_within(&source, 20).unwrap().map;
    let (listed, _) = pivot_map(&map, &Job::default()).unwrap().found.unwrap();
    assert_eq!(listed.support, [1, 2, 3, 4]);
    let gap = Number::try_from(format!("1/1{}", "0".repeat(30)).as_str());
    assert_eq!(Ok(listed.fixed_point.min_gap), gap);
}
