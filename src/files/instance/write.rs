//! Writing an instance as a table or as AIGER.

use nashcert_checker::construction::{Aig, Function, Instance, Literal, Oracle};

use super::TableRow;

pub fn write_table(rows: &[TableRow]) -> String {
    let lines = rows
        .iter()
        .map(|(vertex, after, before)| format!("{vertex},{after},{before}\n"));
    ["vertex,successor,predecessor\n".into()]
        .into_iter()
        .chain(lines)
        .collect()
}

/// One circuit for S and P, with the symbols `x[k]`, `s[k]` and `p[k]`.
pub fn write_aiger(mut instance: &Instance, binary: bool) -> Vec<u8> {
    let (mut aig, bits) = (Aig::default(), instance.bits);
    let inputs = aig.inputs(bits);
    let outputs = [Function::Successor, Function::Predecessor]
        .map(|function| instance.call(&mut aig, function, &inputs))
        .concat();
    let (format, gates) = (if binary { "aig" } else { "aag" }, aig.gates.len());
    let mut file =
        format!("{format} {} {bits} 0 {} {gates}\n", bits + gates, 2 * bits).into_bytes();
    for Literal(port) in inputs.iter().filter(|_| !binary).chain(&outputs) {
        file.extend(format!("{port}\n").bytes());
    }
    for &(Literal(gate), [Literal(low), Literal(high)]) in &aig.gates {
        if binary {
            push_difference(&mut file, gate - high);
            push_difference(&mut file, high - low);
        } else {
            file.extend(format!("{gate} {high} {low}\n").bytes());
        }
    }
    for (kind, first, bus) in [('i', 0, 'x'), ('o', 0, 's'), ('o', bits, 'p')] {
        for bit in 0..bits {
            file.extend(format!("{kind}{} {bus}[{bit}]\n", first + bit).bytes());
        }
    }
    file
}

fn push_difference(file: &mut Vec<u8>, mut difference: u32) {
    while difference >= 0x80 {
        file.push(difference as u8 | 0x80);
        difference >>= 7;
    }
    file.push(difference as u8);
}
