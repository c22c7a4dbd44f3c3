//! Which warnings are wanted at each token, by the flags and by `#pragma GCC diagnostic`.

use crate::parser::TokenList;
use crate::parser::ast::TokenId;
use crate::preprocess::Setting;
use base::diagnostics::{Choices, Code, Level, Policy, WarningSet};

pub struct WantedWarnings {
    pub policy: Policy,
    /// The choices in force after each pragma, with the first token that they apply to.
    pragmas: Vec<(TokenId, Choices)>,
    settings_read: usize,
    /// For each level, the warnings that are on at some point of the tokens read so far.
    ever_shown: [WarningSet; 3],
}

const LEVELS: [Level; 3] = [Level::Always, Level::All, Level::Extra];

impl WantedWarnings {
    pub fn new(policy: Policy) -> Self {
        Self {
            policy,
            pragmas: Vec::new(),
            settings_read: 0,
            ever_shown: LEVELS.map(|level| policy.shown(level)),
        }
    }

    /// Takes in the pragmas that come before the token `last`.
    #[inline]
    pub fn read_pragmas(&mut self, tokens: &TokenList, last: TokenId) {
        while let Some(&(at, setting)) = tokens.settings.get(self.settings_read)
            && at <= last
        {
            self.settings_read += 1;
            if let Setting::Warnings(choices) = setting {
                self.pragmas.push((at, choices));
                for (shown, level) in self.ever_shown.iter_mut().zip(LEVELS) {
                    *shown = *shown | self.policy.under(&choices).shown(level);
                }
            }
        }
    }

    #[inline]
    pub fn may_show(&self, code: &Code, level: Level) -> bool {
        self.ever_shown[level as usize].intersects(code.bit)
    }

    pub fn pragmas_at(&self, token: TokenId) -> Choices {
        let before = &self.pragmas[..self.pragmas.partition_point(|&(at, _)| at <= token)];
        before
            .last()
            .map(|&(_, choices)| choices)
            .unwrap_or_default()
    }
}
