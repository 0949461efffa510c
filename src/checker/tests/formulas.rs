//! A formula that is unsatisfiable by mistake proves nothing, so each is shown to have models.

use super::support::refuter::refute;
use super::support::*;

fn satisfiable(subject: &Subject) -> Vec<&'static str> {
    let has_model = |question| refute(&subject.formula(question).unwrap()).is_err();
    subject
        .questions()
        .iter()
        .filter(|named| has_model(**named))
        .map(|named| named.name())
        .collect()
}

fn with_circuit(circuit: ColorCircuit) -> Vec<&'static str> {
    satisfiable(&tiny::subject(
        &tiny::unproved().with(|r| r.color_circuit = circuit),
    ))
}

/// The tiny circuit, but on `axis` a vertex is raised after an odd number of these levels.
pub fn folded(axis: usize, levels: &[usize]) -> ColorCircuit {
    let mut inputs = tiny::CROSSED.to_vec();
    inputs.splice(axis..=axis, levels.iter().map(|&level| (axis, level)));
    tiny::coloring(&inputs, |aig, mut raised| {
        let crossed = &raised[axis..axis + levels.len()];
        let odd = crossed
            .iter()
            .fold(FALSE, |odd, &level| aig.choose(level, !odd, odd));
        raised.splice(axis..axis + levels.len(), [odd]);
        raised
    })
}

#[test]
fn no_color_or_two_colors_satisfy_formula_1() {
    for color in [FALSE, TRUE] {
        let mut circuit = tiny::circuit();
        circuit.outputs[3] = color;
        assert_eq!(with_circuit(circuit)[0], "1-coloring");
    }
}

#[test]
fn a_wrong_color_on_either_boundary_of_any_axis_satisfies_formula_1() {
    for (axis, level) in tiny::CROSSED {
        // Only the vertices at 128 change.
        assert_eq!(with_circuit(folded(axis, &[level, 128]))[0], "1-coloring");
        let mut inputs = tiny::CROSSED.to_vec();
        inputs.insert(axis, (axis, 1));
        let raised_at_zero = tiny::coloring(&inputs, |aig, mut raised| {
            let above_zero = raised.remove(axis);
            raised[axis] = aig.or(raised[axis], !above_zero);
            raised
        });
        assert_eq!(with_circuit(raised_at_zero)[0], "1-coloring");
    }
}

#[test]
fn extra_simplices_satisfy_formula_2_in_the_first_cube_the_last_and_beside_the_sinks() {
    for levels in [
        [1, 2, 97],
        [97, 127, 128],
        [95, 96, 97],
        [97, 98, 99],
        [62, 63, 97],
    ] {
        assert_eq!(
            with_circuit(folded(0, &levels)),
            ["2-classification-never-high"]
        );
    }
}

#[test]
fn a_simplex_is_found_in_exactly_the_case_of_its_cube() {
    for (first, second, phase, case) in [
        (66, 63, 63, "2-classification-never-low"),
        (66, 63, 66, "2-classification-never-high"),
        (64, 97, 63, "2-classification-once-low"),
        (97, 97, 64, "2-classification-once-low"),
        (65, 97, 97, "2-classification-once-high"),
        (97, 97, 65, "2-classification-once-high"),
        (65, 97, 64, "2-classification-more-low"),
        (64, 65, 97, "2-classification-more-high"),
        (64, 65, 65, "2-classification-more-high"),
    ] {
        let mut inputs = tiny::CROSSED;
        (inputs[0].1, inputs[1].1, inputs[4].1) = (first, second, phase);
        assert_eq!(
            with_circuit(tiny::coloring(&inputs, |_, raised| raised)),
            [case, "3-endpoints"]
        );
    }
}

#[test]
fn two_swapped_colors_satisfy_formulas_2_and_3() {
    for color in 0..6 {
        let mut circuit = tiny::circuit();
        circuit.outputs.swap(color, color + 1);
        assert_eq!(
            with_circuit(circuit)[1..],
            ["2-classification-never-high", "3-endpoints"]
        );
    }
}

#[test]
fn an_endpoint_that_is_unlisted_or_listed_as_the_other_kind_satisfies_formula_4() {
    let honest = tiny::unproved();
    for listed in [
        vec![],
        vec![(1.into(), Endpoint::Source)],
        vec![(0.into(), Endpoint::Sink)],
    ] {
        assert_eq!(
            satisfiable(&Subject {
                listed: listed
                    .into_iter()
                    .map(|(vertex, endpoint)| ListedEndpoint { vertex, endpoint })
                    .collect(),
                ..tiny::subject(&honest)
            }),
            ["4-list"]
        );
    }
    let two_lines = fixtures::two_lines();
    let has_model = |subject: Subject| refute(&subject.formula(Question::List).unwrap()).is_err();
    assert!(!has_model(tiny::subject(&two_lines)));
    for place in 0..3 {
        assert!(has_model(tiny::subject(
            &two_lines.with(|r| _ = r.equilibria.remove(place))
        )));
    }
}

#[test]
fn without_an_instance_the_premise_leaves_room_for_every_normalized_one() {
    let circuit = tiny::circuit();
    let subject = Subject {
        bits: 1,
        circuit: &circuit,
        instance: None,
        listed: vec![],
    };
    assert_eq!(satisfiable(&subject), [""; 0]);
    let mut swapped = circuit.clone();
    swapped.outputs.swap(1, 2);
    assert!(
        satisfiable(&Subject {
            circuit: &swapped,
            ..subject
        })
        .contains(&"3-endpoints")
    );
}
