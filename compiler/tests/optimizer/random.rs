//! Passes in random orders must keep what a program does, whether it is one of the test programs
//! or random code with tangled jumps, aliases and values at the ends of their ranges.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use tacc::{Exit, Passes};

use super::{ROOT, behaviour};

/// The complaint about an unknown pass lists them all.
fn random_passes(rng: &mut Rng) -> String {
    let complaint = "".parse::<Passes>().unwrap_err().to_string();
    let names: Vec<_> = complaint
        .split_once(" are ")
        .unwrap()
        .1
        .split(", ")
        .collect();
    let chosen: Vec<_> = (0..rng.usize(1..30)).map(|_| pick(rng, &names)).collect();
    chosen.join(",")
}

fn check(name: &str, text: &str, rng: &mut Rng) -> Exit {
    let (expected, list) = (behaviour(name, text, None), random_passes(rng));
    for passes in [list.parse().unwrap(), Passes::all()] {
        assert_eq!(
            behaviour(name, text, Some(&passes)),
            expected,
            "-O or --passes {list} on\n{text}"
        );
    }
    expected.exit
}

#[test]
fn on_the_test_programs() {
    for folder in ["tests/opt/prints", "tests/lower/prints"] {
        for entry in fs::read_dir(Path::new(ROOT).join(folder)).unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_some_and(|extension| extension == "c") {
                let text = fs::read_to_string(&path).unwrap();
                check(
                    path.to_str().unwrap(),
                    &text,
                    &mut Rng::with_seed(text.len() as u64),
                );
            }
        }
    }
}

#[test]
fn on_random_code() {
    let count = std::env::var("TACC_RANDOM_PROGRAMS").map_or(400, |count| count.parse().unwrap());
    let exits: Vec<Exit> = (0..count)
        .map(Rng::with_seed)
        .map(|mut rng| check("a.tac", &program(&mut rng), &mut rng))
        .collect();
    assert!(exits.contains(&Exit::Fault) && exits.contains(&Exit::Status(0)));
}

const LABELS: usize = 4;
const INTEGERS: &[&str] = &["a", "b", "c", "t1", "t2", "seen", "global"];
const CONSTANTS: &[&str] = &[
    "0",
    "1",
    "2",
    "3",
    "-1",
    "31",
    "255",
    "2147483646",
    "-2147483647",
];

fn program(rng: &mut Rng) -> String {
    let mut lines: Vec<String> = (0..rng.usize(4..24))
        .map(|_| statement(rng, true))
        .collect();
    // Each label burns fuel, so every run ends.
    for label in 1..=LABELS {
        let line = format!("L{label}: fuel = fuel - 1\nif fuel < 0 goto L99");
        lines.insert(rng.usize(..=lines.len()), line);
    }
    // A loop's labels must differ from those of the others.
    for (number, line) in lines.iter_mut().enumerate() {
        *line = line
            .replace("TOP", &format!("L{}", 100 + number))
            .replace("END", &format!("L{}", 200 + number));
    }
    let shown = INTEGERS.iter().chain(&["i"]).filter(|_| rng.bool());
    let ending: String = shown
        .map(|name| format!("param {name}\ncall show, 1\n"))
        .collect();
    format!(
        "tac 1\nextern function printf\ni32 global\nblock(4, 1) form = \"%d \\0\"\n\
         function show(i32 x)\nptr t1\nt1 = &form\nparam t1\nparam x\ncall printf, 2\n\
         global = global + 1\nreturn\nend\n\
         function nothing() -> i32\nreturn\nend\n\
         function work(i32 a, i32 b) -> i32\ni32 c, i, seen, fuel, t1, t2, t5\ni64 w, t3\nptr p, t4\n\
         u8 byte\ni16 half\nu32 u\nf32 s\nf64 d\nblock(16, 4) array\n\
         fuel = 20\nt5 = 0\nt1 = 0\nt2 = 1\np = &seen\n{}\nL99:\n{ending}return 0\nend\n\
         function main() -> i32\ni32 t1\nparam {}\nparam {}\nt1 = call work, 2\nreturn t1\nend\nend tac\n",
        lines.join("\n"),
        pick(rng, CONSTANTS),
        pick(rng, CONSTANTS),
    )
}

fn statement(rng: &mut Rng, may_loop: bool) -> String {
    let [x, y] = [(); 2].map(|()| pick(rng, INTEGERS));
    let constant = pick(rng, CONSTANTS);
    let z = if rng.bool() {
        constant
    } else {
        pick(rng, INTEGERS)
    };
    let operator = pick(rng, &["+", "+", "-", "*", "&", "|", "^", "<<", ">>", "<"]);
    let relation = pick(rng, &["<", "<", "<=", ">", ">=", "==", "!="]);
    let (jump, label) = (pick(rng, &["if", "ifFalse"]), rng.usize(1..=LABELS));
    let offset = 4 * rng.usize(..4);
    match rng.usize(..24) {
        0 | 1 => format!("{x} = {z}"),
        2..=4 => format!("{x} = {y} {operator} {z}"),
        5 => format!("{x} = a + b"),
        6 => format!(
            "t1 = {y} {operator} {constant}\n{x} = t1 {operator} {}",
            pick(rng, CONSTANTS)
        ),
        7 => format!("{x} = {y} {} {z}", pick(rng, &["/", "%"])),
        8 => format!("{x} = *p"),
        9 => format!("*p = {z}"),
        10 => format!("p = &{}", pick(rng, &["seen", "global", "array"])),
        11 => format!("t4 = &array\nt4 = t4 + {offset}L\n{x} = *t4"),
        12 => format!("array[{offset}] = {z}\n{x} = array[4]"),
        13 => format!("param {z}\ncall show, 1"),
        14 => format!("{jump} {y} {relation} {z} goto L{label}"),
        15 => format!("t2 = {y} {relation} {z}\n{jump} t2 goto L{label}"),
        16 => match rng.usize(..6) {
            0 => format!("goto L{label}"),
            1 => format!("switch {y} {{ 0: L{label}, 1: L1, default: L2 }}"),
            2 => format!("if {y} goto L{label}\nreturn 0"),
            3 => "t5 = call nothing, 0".into(),
            4 => format!("goto L{label}\n{x} = t5"),
            _ => "expire seen".into(),
        },
        17 => format!("t2 = {y}\n{y} = {y} + 1\n{x} = t2 {operator} {z}"),
        18 | 19 => {
            let kinds = [
                ("byte", "u8"),
                ("half", "i16"),
                ("u", "u32"),
                ("w", "i64"),
                ("s", "f32"),
                ("d", "f64"),
            ];
            let [(first, from), (second, to)] = [(); 2].map(|()| pick(rng, &kinds));
            format!("{first} = ({from}) {z}\n{second} = ({to}) {first}\n{x} = (i32) {second}")
        }
        20 => format!(
            "s = (f32) {z}\ns = s {} 0.1F\nd = (f64) s\nd = d / 3.0\n{x} = d {relation} 0.0",
            pick(rng, &["+", "-", "*", "/"])
        ),
        _ if may_loop => {
            let body: String = (0..rng.usize(..4))
                .map(|_| statement(rng, false) + "\n")
                .collect();
            let step = pick(rng, &["+ 1", "+ 1", "- 1", "+ 3"]);
            format!(
                "i = {y}\nTOP: {jump} i {relation} {z} goto END\nt3 = (i64) i\nw = t3 * 4L\nw = w >> 3\n\
                 {x} = (i32) w\n{body}fuel = fuel - 1\nif fuel < 0 goto L99\ni = i {step}\ngoto TOP\nEND:"
            )
        }
        _ => format!("{x} = i * {constant}"),
    }
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
