//! Remarks on how an ambiguous text was read.
//!
//! Invariant: each topic has a few notes at most, about its first cases, however long the text is.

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
    NotExecuted,
    FormInstruction,
    ShortPower,
    SkippedMathematics,
    SkippedOption,
    ProductAsCall,
    MatrixMarket,
    RootSum,
}

/// How many cases of one topic [`Notes::add_case`] keeps.
const CASES: usize = 6;

#[derive(Clone, Debug, Default)]
pub(crate) struct Notes(Vec<(Topic, String)>);

impl Notes {
    pub(crate) fn add(&mut self, topic: Topic, sentence: impl FnOnce() -> String) {
        if !self.has(topic) {
            self.0.push((topic, sentence()));
        }
    }

    /// For a topic whose cases differ so much that the first does not speak for the rest.
    pub(crate) fn add_case(&mut self, topic: Topic, sentence: String) {
        let mut cases = self.0.iter().filter(|(known, _)| *known == topic);
        if cases.clone().count() < CASES && cases.all(|(_, known)| *known != sentence) {
            self.0.push((topic, sentence));
        }
    }

    fn has(&self, topic: Topic) -> bool {
        self.0.iter().any(|(known, _)| *known == topic)
    }

    pub(crate) fn extend(&mut self, other: Notes) {
        for (topic, sentence) in other.0 {
            if matches!(topic, Topic::CallAsProduct | Topic::SkippedMathematics) {
                self.add_case(topic, sentence);
            } else {
                self.add(topic, || sentence);
            }
        }
    }

    pub(crate) fn into_sentences(self) -> Vec<String> {
        self.0.into_iter().map(|(_, sentence)| sentence).collect()
    }
}
