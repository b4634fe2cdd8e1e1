//! Twisted axes, rows of polynomials and Hermitian duals.

use serde_json::json;

use crate::{report, run, succeed};

const TANNER: &str = "--algebra 31 --exponents --check-rows 1,2,4,8,16;5,10,20,9,18;25,19,7,14,28";

fn rows(text: &str) -> Vec<Vec<u8>> {
    text.lines().map(|row| row.split(' ').map(|it| it.parse().unwrap()).collect()).collect()
}

/// Tanner's [155,64,20] code.
#[test]
fn an_exponent_matrix_names_an_ldpc_code() {
    let set = report(&format!("info-set {TANNER}"));
    assert_eq!([&set["length"], &set["dimension"]], [155, 64]);
    assert_eq!(set["blocks"][2]["gamma"], json!([{"start": [0], "end": [30]}]));
    assert_eq!(report(&format!("distance {TANNER}"))["lower"], 20);

    let checks = rows(&succeed(&format!("matrix parity-check {TANNER}"), ""));
    let ones = |row: &Vec<u8>| (0..155).filter(|&at| row[at] == 1).collect::<Vec<_>>();
    assert_eq!((checks.len(), ones(&checks[1])), (93, vec![2, 34, 67, 102, 141]));
    let word = &rows(&succeed(&format!("encode {TANNER}"), &"1101".repeat(16)))[0];
    assert!(checks.iter().all(|row| ones(row).iter().map(|&at| word[at]).sum::<u8>() % 2 == 0));
}

#[test]
fn a_qc_file_states_its_own_axis() {
    let file = "5 3 31\n\n1 2 4 8 16\n5 10 20 9 18\n25 19 7 14 28\n";
    let read = succeed("matrix parity-check --exponents --check-rows @-", file);
    assert_eq!(read, succeed(&format!("matrix parity-check {TANNER}"), ""));
}

#[test]
fn what_describe_prints_names_the_same_code() {
    let name = "--q 5 --algebra 6 --twist 2 --rows 1+x,2+x^3 --dual";
    let facts = report(&format!("describe {name}"));
    assert_eq!(facts["twist"], "3");
    let listed = facts["rows"].as_str().unwrap().replace(' ', "");
    let again = format!("--q 5 --algebra 6 --twist 3 --rows {listed}");
    let encode = |name: &str| succeed(&format!("encode {name}"), "1 2 3 4 0 1");
    assert_eq!(encode(&again), encode(name));
}

#[test]
fn the_hermitian_dual_is_the_conjugate_of_the_euclidean_one() {
    let name = "matrix generator --q 4 --algebra 7 --twist w --zeros 1 --dual";
    let conjugate = |row: Vec<u8>| row.iter().map(|&it| [0, 1, 3, 2][it as usize]).collect();
    let expected: Vec<Vec<u8>> = rows(&succeed(name, "")).into_iter().map(conjugate).collect();
    assert_eq!(rows(&succeed(&format!("{name} --hermitian"), "")), expected);
}

#[test]
fn the_five_qubit_code() {
    let code = report("quantum hermitian --q 4 --algebra 5 --nonzeros 1");
    let fields = ["q", "length", "dimension", "lower", "upper"].map(|key| &code[key]);
    assert_eq!(fields, [2, 5, 1, 3, 3]);
}

#[test]
fn a_lifted_product_prints_rows_that_name_it() {
    let lifted = "--algebra 5 --exponents --a 0,0,0,-1;0,1,3,2";
    let facts = report(&format!("quantum parameters {lifted}"));
    let [x, z] = ["x_rows", "z_rows"].map(|key| facts[key].as_str().unwrap().replace(' ', ""));
    for pauli in ["x", "z"] {
        assert_eq!(
            succeed(&format!("quantum matrix {pauli} --algebra 5 --x-rows {x} --z-rows {z}"), ""),
            succeed(&format!("quantum matrix {pauli} {lifted}"), "")
        );
    }
}

#[test]
fn a_search_is_held_against_a_table() {
    let listed =
        succeed("search --algebra 7 --blocks 2 --against -", "2,14,3,8\n2,14,4,8\n2,14,7,3");
    for (code, mark) in
        [("3,8]", "equal to 8"), ("4,7]", "below 8"), ("6,4]", "not listed"), ("7,4]", "above 3")]
    {
        assert!(listed.lines().any(|line| line.contains(code) && line.contains(mark)), "{listed}");
    }
}

#[test]
fn each_refusal_names_its_cause() {
    for (arguments, cause) in [
        ("describe --algebra 7 --rows 1,x;1", "row 2 has length 1"),
        ("describe --algebra 7 --rows 1,,x", "this entry is empty"),
        ("describe --algebra 7 --exponents --rows 0,-2", "is no exponent"),
        ("describe --exponents --rows 0,1", "only a .qc file"),
        ("describe --algebra 7 --zeros 1 --exponents", "--exponents goes only with"),
        ("describe --q 3 --algebra 10 --twist 0 --zeros 1", "the twist of axis 1 is 0"),
        ("describe --q 3 --algebra 10 --twist -1 --zeros 2", "must be 1 modulo 2"),
        ("describe --q 3 --algebra 10,4 --twist -1 --zeros 1,1", "one symbol for each axis"),
        ("describe --q 3 --rm 1,2 --twist -1", "--twist goes only with"),
        ("describe --q 4 --bch 15,3 --hermitian", "--hermitian goes only with"),
        ("describe --q 8 --bch 7,3 --dual --hermitian", "square"),
        ("describe --q 8 --bch 7,3 --trace 4", "subfield"),
        ("quantum hermitian --q 4 --algebra 3 --nonzeros 0", "not Hermitian self-orthogonal"),
        ("quantum parameters --algebra 3 --x-rows 1,x --z-rows 1,1", "do not commute"),
        ("search --algebra 7 --blocks 0", "the number of blocks"),
        ("search --algebra 7 --blocks 1000", "limit"),
    ] {
        let refused = run(arguments, "");
        assert!(refused.status == 2 && refused.err.contains(cause), "{arguments}: {}", refused.err);
    }
}
