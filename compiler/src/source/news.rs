//! Keeps a copy of the sources up to date, for a thread that reads them while they still grow.
//! The text itself is shared, not copied.

use super::expansion::{ExpansionCounts, Expansions};
use super::file::{FileId, Renumbering, SourceFile};
use super::sources::{FileName, Sources};
use super::text::Stretch;

/// How much of the sources the copy has been told.
#[derive(Default)]
pub struct SourcesTold {
    stretches: usize,
    files: usize,
    names: usize,
    renumberings: usize,
    expansions: ExpansionCounts,
}

/// What has been added since.
pub struct SourceNews {
    stretches: Vec<Stretch>,
    files: Vec<SourceFile>,
    names: Vec<FileName>,
    renumberings: Vec<(FileId, Renumbering)>,
    expansions: Expansions,
}

impl Sources {
    pub fn news(&self, told: &mut SourcesTold) -> SourceNews {
        fn untold<'a, T>(all: &'a [T], told: &mut usize) -> &'a [T] {
            &all[std::mem::replace(told, all.len())..]
        }
        let files = untold(self.files.values().as_slice(), &mut told.files);
        let as_new = |file: &SourceFile| SourceFile {
            renumberings: Vec::new(),
            ..file.clone()
        };
        SourceNews {
            stretches: untold(&self.text.stretches, &mut told.stretches).to_vec(),
            files: files.iter().map(as_new).collect(),
            names: untold(self.names.values().as_slice(), &mut told.names).to_vec(),
            renumberings: untold(&self.all_renumberings, &mut told.renumberings).to_vec(),
            expansions: self.expansions.since(&mut told.expansions),
        }
    }

    pub fn learn(&mut self, news: SourceNews) {
        self.text.stretches.extend(news.stretches);
        for file in news.files {
            self.files.push(file);
        }
        // The copy is never asked to find a file by its name, so `name_ids` stays empty.
        for name in news.names {
            self.names.push(name);
        }
        for (file, renumbering) in news.renumberings {
            self.files[file].renumberings.push(renumbering);
        }
        self.expansions.append(news.expansions);
        self.last_line.set(None);
    }
}
