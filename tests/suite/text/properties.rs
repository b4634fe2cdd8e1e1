//! What is printed is read back, and no text makes a reader panic.

use std::time::{Duration, Instant};

use abelian_codes::text::{
    self, Format, WordReader, export, parse_matrix, parse_polynomial, parse_positions,
};
use abelian_codes::{Algebra, Element, Gf, MatrixKind};
use abelian_tests::{random_matrix, random_word};
use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;

use super::printed;
use crate::oracle::seeded;

fn fields() -> Vec<Gf> {
    let mut fields = [2, 3, 4, 9, 13, 16, 27].map(|q| Gf::new(q).unwrap()).to_vec();
    fields.push(Gf::with_modulus(16, &[1, 0, 0, 1, 1]).unwrap());
    fields.push(Gf::with_modulus(9, &[2, 1, 1]).unwrap());
    fields
}

/// Rows of cells, in one of the ways that people lay them out.
fn laid_out(rows: &[Vec<String>], rng: &mut Rng) -> String {
    let (open, before, between, after, parting, close) = *rng
        .choice(&[
            ("", "", " ", "", "\n", ""),
            ("# rows\r\n", "\"", "\",\"", "\",", "\r\n\r\n", "\r\n"),
            ("", "", "\t", " // a row", "\r", ""),
            ("[", "[", " ", "]", "\n ", "]"),
            ("M := [ ", "[ ", ",\n  ", " ]", ", ", " ];;"),
            ("array([", "(", ", ", ",)", ",\n", "], dtype=uint8)"),
            (r"$\{", "⟨", ",", "⟩", ",", r"\}$"),
            (r"\begin{pmatrix} ", "", " & ", "", " \\\\\n", r" \end{pmatrix}"),
        ])
        .unwrap();
    let mut rows = rows.iter().map(|row| format!("{before}{}{after}", row.join(between)));
    format!("{open}{}{close}", rows.join(parting))
}

fn spelled(field: &Gf, symbol: u16, rng: &mut Rng) -> String {
    let (p, degree) = (field.characteristic() as u16, field.degree());
    let digits = (0..degree).map(|place| symbol / p.pow(place) % p).collect_vec();
    match (rng.u8(..6), field.log(symbol)) {
        (0, _) => format!("{:.18e}", f64::from(symbol)),
        (1, Some(_)) if p > 2 && symbol < p => format!("-{}", p - symbol),
        (2, Some(log)) if field.is_conway() => format!("Z({p}^{degree})^{log}"),
        (2, None) => format!("0*Z({p})"),
        (3, Some(log)) if degree > 1 => format!("α^{{{log}}}"),
        (4, _) if degree > 1 => text::polynomial(&digits, "a").replace('+', " + "),
        _ => symbol.to_string(),
    }
}

/// Gives a text to every reader. What one accepts must be valid, and print as it was read.
fn read_every_way(text: &str, field: &Gf) {
    let q = field.order();
    for given in [None, Some(field)] {
        let Ok(read) = parse_matrix(text, given) else { continue };
        let matrix = read.value();
        assert!(given.is_none() || matrix.field().order() == q);
        if matrix.height() * matrix.width() < 1000 {
            let mtx = export(matrix, MatrixKind::Generator, Format::Mtx, "").unwrap().to_string();
            assert_eq!(parse_matrix(&mtx, None).unwrap().value(), matrix);
        }
    }
    if let Ok(words) = WordReader::new(field, 5).with_erasures().read_all(text) {
        assert!(words.value().iter().all(|word| word.len() == 5));
        assert!(words.value().iter().flatten().flatten().all(|&symbol| u64::from(symbol) < q));
    }
    for axes in [&[7][..], &[5, 7]] {
        let algebra: Algebra = Algebra::new(q, axes).unwrap();
        for point in algebra.read_list(text).into_iter().flat_map(|list| list.into_value()) {
            assert!(point.iter().zip_eq(axes).all(|(entry, order)| entry < order));
        }
        for element in algebra.read_generators(text).iter().flat_map(|read| read.value()) {
            assert_eq!(Element::parse(&algebra, &element.to_string()).as_ref(), Ok(element));
        }
        let axes = axes.iter().map(|&order| order.into()).collect_vec();
        let _ = parse_positions(text, &axes, true);
    }
    if let Ok(coefficients) = parse_polynomial(text, field.characteristic()) {
        let printed = text::polynomial(&coefficients, "x");
        assert_eq!(parse_polynomial(&printed, field.characteristic()), Ok(coefficients));
    }
}

/// Reads valid texts with a few pieces cut, copied or put in, while `goes_on` says so.
fn mutate(seed: u64, mut goes_on: impl FnMut() -> bool) {
    let short = printed().into_iter().filter(|case| case.rows[0].len() == 5);
    let mut texts = short.map(|case| case.text).collect_vec();
    texts.extend(
        [
            "3 2\n2 2\n1 1 2\n2 2\n1 0\n2 0\n1 2\n1 3\n2 3\n",
            "%%MatrixMarket matrix coordinate integer skew-symmetric\n% Field: GF(3^2) \
             PrimitiveP(x): x^2+x+2 Format: PowerInt\n2 2 1\n2 1 3\n",
            r#"{"q":4,"length":2,"field":{"characteristic":2,"degree":2},"rows":[[1,3],"20"]}"#,
            "array([], shape=(0, 4), dtype=int64)",
            "[ [ 0 ], [ 1, 2, 4 ] ]",
            "[ 1, 3 .. 9 ]",
            "e1;e2\n1;−1\n2;3",
            "{0, 1, α, α^6, α³}",
            "g(x) = ⟨(1+x)^2*y⁻¹, $x^{3}$ +\n 1⟩;",
            "0x11d",
        ]
        .into_iter()
        .flat_map(|text| [text; 4].map(String::from)),
    );
    let pieces = "( ) [ ] { } < > , ; \n \r \t \\ $ $.1 . .. ^ * + - − = ? # | & \" _ α é ³ ₂ \u{feff} \
        \u{a0} x y z z2 z_{ a Z( Z(0) Z(1) 0 1 2 0x e9 e-400 65536 18446744073709551615 \
        340282366920938463463374607431768211455 order= shape=( \\begin{array} \\left";
    let pieces = pieces.split(' ').chain([" "]).collect_vec();
    let (fields, mut rng) = (fields(), Rng::with_seed(seed));
    while goes_on() {
        let mut text = rng.choice(&texts).unwrap().chars().collect_vec();
        for _ in 0..rng.u8(1..5) {
            let start = rng.usize(..=text.len());
            let end = text.len().min(start + rng.choice([0, 0, 1, 1, 2, 5, 500]).unwrap());
            let inserted = match rng.u8(..6) {
                0 => Vec::new(),
                1 => text[start..end].repeat(2),
                _ => rng.choice(&pieces).unwrap().chars().collect(),
            };
            text.splice(start..end, inserted);
        }
        let (text, field) = (String::from_iter(text), rng.choice(&fields).unwrap());
        let read = std::panic::catch_unwind(|| read_every_way(&text, field));
        assert!(read.is_ok(), "over {field:?}: {text:?}");
    }
}

#[test]
fn no_mutation_of_a_valid_text_panics() {
    let mut rounds = 0..5000;
    mutate(0, || rounds.next().is_some());
}

#[test]
#[ignore = "runs for minutes"]
fn no_mutation_panics_in_a_long_run() {
    let (start, mut count) = (Instant::now(), 0);
    mutate(1, || {
        count += 1;
        count < 2_000_000 && start.elapsed() < Duration::from_secs(600)
    });
    println!("{count} texts");
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn rows_in_any_layout_and_spelling_are_read_back(seed: u64, height in 1..4usize, width in 1..7usize) {
        let rng = &mut Rng::with_seed(seed);
        let field = rng.choice(fields()).unwrap();
        let matrix = random_matrix(&field, height, width, rng)?;
        let mut spell = |row: Vec<u16>| row.iter().map(|&symbol| spelled(&field, symbol, rng)).collect();
        let text = laid_out(&matrix.rows().map(&mut spell).collect_vec(), rng);
        prop_assert_eq!(parse_matrix(&text, Some(&field)).map(|read| read.into_value()), Ok(matrix.clone()), "{}", text);
        let words = WordReader::new(&field, width).read_all(&text)?.into_value();
        prop_assert!(words.into_iter().flatten().flatten().eq(matrix.rows().flatten()), "{}", text);
    }

    #[test]
    fn tuples_in_any_layout_are_read_back(seed: u64, count in 1..5usize, arity in 1..4usize) {
        let rng = &mut Rng::with_seed(seed);
        let tuples = (0..count).map(|_| (0..arity).map(|_| rng.i64(-2000..2000)).collect_vec()).collect_vec();
        let mut spell = |entry: &i64| if rng.bool() { entry.to_string() } else { format!("{:.6e}", *entry as f64) };
        let text = laid_out(&tuples.iter().map(|tuple| tuple.iter().map(&mut spell).collect()).collect_vec(), rng);
        let read = text::parse_list(&text, arity)?;
        prop_assert!(read.concat().into_iter().map(|entry| entry.integer().unwrap()).eq(tuples.concat()), "{}", text);
    }

    #[test]
    fn exports_are_read_back(seed: u64, height in 0..5usize, width in 1..70usize) {
        let rng = &mut Rng::with_seed(seed);
        let field = if rng.bool() { Gf::new(2)? } else { rng.choice(fields()).unwrap() };
        let matrix = random_matrix(&field, height, if rng.bool() { width } else { 1 + width % 3 }, rng)?;
        let mut formats = vec![(Format::Mtx, None)];
        formats.extend((height > 0).then_some((Format::Text, Some(&field))));
        formats.extend((field.order() == 2).then_some((Format::Alist, None)));
        for (format, given) in formats {
            let text = export(&matrix, MatrixKind::Generator, format, "Field: GF(5).")?.to_string();
            prop_assert_eq!(parse_matrix(&text, given).map(|read| read.into_value()), Ok(matrix.clone()), "{}", text);
        }
    }

    #[test]
    fn generators_are_read_back(seed: u64, q in prop::sample::select(vec![2, 9, 16]), count in 1..5usize) {
        let rng = &mut Rng::with_seed(seed);
        let algebra: Algebra = Algebra::new(q, &[5, 1, 7, 1][..count])?;
        let mut element = || {
            let mut word = random_word(q, algebra.length() as usize, rng);
            word[1] = 1;
            Element::new(&algebra, word).unwrap()
        };
        let elements = [element(), element()];
        let parting = rng.choice(["\n", "\r\n# next\r\n", ", ", ";\n"]).unwrap();
        let plus = rng.choice([" + ", "+", " +\n", "\n + ", "+\\\n"]).unwrap();
        let text = elements.iter().join(parting).replace(" + ", plus);
        prop_assert_eq!(algebra.read_generators(&text)?.into_value(), elements);
    }

    #[test]
    fn no_text_panics(text in "\\PC{0,30}") {
        read_every_way(&text, &Gf::new(4)?);
    }
}
