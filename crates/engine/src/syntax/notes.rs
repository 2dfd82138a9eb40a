//! Remarks on how an ambiguous text was read.
//!
//! Invariant: each topic has one note, about its first case, however long the text is.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Decimal,
    PowerOfTen,
    ProductAfterDivision,
    MixedNumber,
    ProductAcrossLines,
    EntriesOnLines,
    StarAsComment,
    StarAsProduct,
    DashesAsComment,
    DashesAsSigns,
    TrailingComment,
    SplitName,
    WholeName,
    DottedName,
    TwoSpellings,
    ImaginaryUnit,
    Constant,
    CallAsProduct,
    CallAsSymbol,
    LongScript,
    PowerTower,
    RaisedLabel,
    DotProduct,
    DoubleSlash,
    NumberSuffix,
    SpacedHelper,
    FormCommand,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Notes(Vec<(Topic, String)>);

impl Notes {
    pub(crate) fn add(&mut self, topic: Topic, sentence: impl FnOnce() -> String) {
        if !self.has(topic) {
            self.0.push((topic, sentence()));
        }
    }

    pub(crate) fn has(&self, topic: Topic) -> bool {
        self.0.iter().any(|(known, _)| *known == topic)
    }

    pub(crate) fn extend(&mut self, other: Notes) {
        for (topic, sentence) in other.0 {
            self.add(topic, || sentence);
        }
    }

    pub(crate) fn into_sentences(self) -> Vec<String> {
        self.0.into_iter().map(|(_, sentence)| sentence).collect()
    }
}
