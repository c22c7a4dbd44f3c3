//! Keeps the manual true: the tour's commands print what it shows, and every link leads somewhere.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(ROOT).join(path)).unwrap()
}

#[test]
fn each_command_of_the_tour_prints_what_follows_it() {
    let tour = read("docs/tour.md");
    let blocks: Vec<_> = tour.split("```console\n$ ").skip(1).collect();
    assert!(blocks.len() >= 10);
    for block in blocks {
        let (command, shown) = block.split_once("```").unwrap().0.split_once('\n').unwrap();
        let printed = output_of(command);
        assert!(
            has_excerpts(&printed, shown),
            "`{command}` prints:\n{printed}"
        );
    }
}

/// `cat FILE`, `tacc WORDS` or `echo 'TEXT' | tacc WORDS`.
fn output_of(command: &str) -> String {
    if let Some(path) = command.strip_prefix("cat ") {
        return read(path);
    }
    let piped = command
        .strip_prefix("echo '")
        .map(|rest| rest.split_once("' | ").unwrap());
    let (input, command) = piped.unwrap_or(("", command));
    let mut child = Command::new(env!("CARGO_BIN_EXE_tacc"))
        .args(command.strip_prefix("tacc ").unwrap().split(' '))
        .current_dir(ROOT)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    String::from_utf8([output.stderr, output.stdout].concat()).unwrap()
}

/// Whether `shown` is `whole`, with each line `…` standing for some of its lines.
fn has_excerpts(whole: &str, shown: &str) -> bool {
    let mut excerpts = shown.split("…\n");
    let mut rest = whole.strip_prefix(excerpts.next().unwrap());
    for excerpt in excerpts {
        rest = match excerpt {
            "" => rest.map(|_| ""),
            _ => rest.and_then(|rest| Some(rest.split_once(&format!("\n{excerpt}"))?.1)),
        };
    }
    rest == Some("")
}

/// A link whose text is a name in backquotes must lead to the Rust file that defines it.
#[test]
fn every_link_leads_to_what_it_names() {
    let pages = fs::read_dir(Path::new(ROOT).join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    let (mut count, mut broken) = (0, Vec::new());
    for page in pages.chain([Path::new(ROOT).join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        for (at, _) in text.match_indices("](") {
            let name = text[..at].rsplit('[').next().unwrap();
            let link = text[at + 2..].split(')').next().unwrap();
            let is_in_code = text[..at].matches('`').count() % 2 == 1;
            if is_in_code || link.starts_with("http") {
                continue;
            }
            count += 1;
            if !leads_to(&page, link, name) {
                broken.push(format!("{}: [{name}]({link})", page.display()));
            }
        }
    }
    assert!(count > 100 && broken.is_empty(), "{broken:#?}");
}

fn leads_to(page: &Path, link: &str, name: &str) -> bool {
    let (file, heading) = link.split_once('#').unwrap_or((link, ""));
    let path = if file.is_empty() {
        page.to_owned()
    } else {
        page.with_file_name(file)
    };
    let Ok(text) = fs::read_to_string(&path) else {
        return path.exists();
    };
    let anchor = |line: &str| {
        let title = line
            .trim_start_matches('#')
            .trim()
            .to_lowercase()
            .replace(' ', "-");
        title.replace(
            |letter: char| !letter.is_alphanumeric() && letter != '-',
            "",
        )
    };
    match name
        .strip_prefix('`')
        .and_then(|name| name.strip_suffix('`'))
    {
        Some(item) if file.ends_with(".rs") && !item.contains('.') => {
            let item = item.rsplit("::").next().unwrap();
            let heads = [
                format!("fn {item}("),
                format!("fn {item}<"),
                format!("struct {item}"),
                format!("trait {item}"),
                format!("enum {item}"),
            ];
            heads.iter().any(|head| text.contains(head))
        }
        _ => {
            heading.is_empty()
                || text
                    .lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
        }
    }
}
