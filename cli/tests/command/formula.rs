//! `formula`, and what `splits`, `orbits` and `info-set` gain from it.

use serde_json::json;

use crate::{report, run, succeed};

const WIDE: &str = "--split 4294967295,4294967297";

#[test]
fn rows_are_text_until_both_letters_are_fixed() {
    let general = report("formula 3");
    assert_eq!([&general["q"], &general["order"], &general["from"]], [2, 3, 3]);
    assert_eq!(general["rows"][0], json!({"columns": "a*(a**2 - 7)/6", "height": "b**3"}));
    assert_eq!(
        report("formula 3 --a 2")["rows"],
        json!([
            {"columns": "2", "height": "b*(b**2 + 1)/2"},
            {"columns": "1", "height": "b*(b**2 + 2)/3"},
        ])
    );
    assert_eq!(
        report("formula 3 --a 2 --b 4")["rows"],
        json!([{"columns": 2, "height": 34}, {"columns": 1, "height": 24}])
    );
    let huge = succeed(&format!("formula 1 --a 1{0} --b 4 --json", "0".repeat(60)), "");
    assert!(huge.contains(&format!("{{\"columns\":1{},\"height\":4}}", "0".repeat(60))), "{huge}");
}

#[test]
fn the_direct_route_is_written_with_the_axes() {
    assert_eq!(
        report("formula 1 --via direct")["rows"],
        json!([
            {"columns": "r1 - (a + 1)", "height": "r2"},
            {"columns": "1", "height": "r2 - 1"},
            {"columns": "a", "height": "r2 - b"},
        ])
    );
}

#[test]
fn the_radius_is_that_of_pd_set() {
    let expected = &report("pd-set --rm 2,12 --split 63,65 --via dual")["radius"];
    assert_eq!(&report("formula 2 --a 6 --b 2 --radius")["radius"], expected);
    assert_eq!(report("formula 2 --radius")["tallest"], json!(["b**2", "b*(b + 1)/2"]));
}

#[test]
fn a_long_latex_table_breaks_into_pages() {
    let latex = succeed("formula 6 --latex", "");
    assert!(latex.is_ascii() && latex.contains("$a \\ge 10$"));
    assert_eq!((latex.matches("$ & $").count(), latex.matches("\\end{tabular}").count()), (34, 2));
}

#[test]
fn what_is_no_formula_is_refused_with_its_cause() {
    for (arguments, cause) in [
        ("4 --a 2 --b 3", "no split"),
        ("2 --r1 9 --b 3", "no split"),
        ("2 --r1 3 --q 8", "no split"),
        ("2 --r1 6", "not a unit"),
        ("2 --r1 0", "r1 is 0"),
        ("2 --r1 5 --a 3", "modulo r1 = 5 is 4"),
        ("4 --a 2 --b 2", "below m(q − 1) = 4"),
        ("4 --a 0", "a is 0"),
        ("4 --b -1", "positive integer"),
        ("4 --q 6", "prime power"),
        ("4 --latex --json", "cannot be used"),
        ("40", "orders up to"),
        ("40 --a 60 --b 2", "orders up to"),
        ("9 --r1 1000000007", "orders up to"),
        ("2 --a 10000000 --via direct", "bits"),
    ] {
        let refused = run(&format!("formula {arguments}"), "");
        assert!(refused.status == 2 && refused.err.contains(cause), "{arguments}: {}", refused.err);
    }
}

#[test]
fn splits_say_where_every_order_has_a_formula() {
    let splits = report("splits 6")["splits"].take();
    assert_eq!([&splits[0]["formula"], &splits[1]["formula"]], [true, false]);
}

#[test]
fn past_its_limit_orbits_shows_the_kinds_of_column() {
    let working = report(&format!("orbits --rm 6,64 {WIDE}"));
    assert!(working["orbits"].is_null() && working["lines"].is_null());
    let (kinds, rows) = (&working["kinds"], &report("formula 6 --a 32 --b 2")["rows"]);
    let rows = rows.as_array().unwrap().iter();
    let expected = rows.map(|row| json!({"lines": row["columns"], "count": row["height"]}));
    assert_eq!(*kinds, expected.collect::<serde_json::Value>());
    assert_eq!(working["f"][0], kinds[0]["count"]);

    let (listed, cut) = (report("orbits --rm 3,12"), report("orbits --rm 3,12 --limit 25"));
    assert!(listed["orbits"].as_array().unwrap().len() > 25 && cut["orbits"].is_null());
    assert!(["kinds", "f", "g"].iter().all(|&field| listed[field] == cut[field]));
    assert!(succeed("orbits --rm 32,64", "").contains("kinds of column"));
}

#[test]
fn positions_stay_lazy_on_a_split_with_2_to_the_32_columns() {
    let found = report(&format!("info-set --rm 10,64 {WIDE} --nth 100000000000"));
    assert_eq!(found["gamma"].as_array().unwrap().len(), 804);
    let asked = format!("info-set --rm 10,64 {WIDE} --contains {}", found["nth"]);
    assert_eq!(report(&asked)["contains"], true);
}
