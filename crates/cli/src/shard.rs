//! The file that holds one part of a table's results.
//!
//! It is lines of JSON: a [`Header`], then a [`Record`] for each of its entries in order. Shard I of N has
//! the entries I, I + N, …, so that hard neighbours are spread out. The first shard also holds the input.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use hyperapart::{Options, ReadOptions, report};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::arguments::Language;
use crate::failure::{Failure, Outcome};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    /// From 1.
    pub number: usize,
    pub count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, Self::Err> {
        let parse = |(number, count): (&str, &str)| {
            Some(Shard { number: number.parse().ok()?, count: count.parse().ok()? })
        };
        let shard =
            text.split_once('/').and_then(parse).filter(|shard| (1..=shard.count).contains(&shard.number));
        shard.ok_or("write I/N with I from 1 to N, such as 2/8")
    }
}

impl Shard {
    pub const WHOLE: Shard = Shard { number: 1, count: 1 };

    /// How many of the entries it has.
    pub fn share(self, entries: usize) -> usize {
        entries.saturating_sub(self.number - 1).div_ceil(self.count)
    }

    /// The index in the table of its entry at `position`.
    pub fn entry(self, position: usize) -> usize {
        self.number - 1 + position * self.count
    }
}

/// What all the shards of one run have in common.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Run {
    pub version: String,
    pub input_checksum: u32,
    pub input_bytes: usize,
    pub reading: ReadOptions,
    pub options: Options,
    pub format: Option<Language>,
    pub abbreviate: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Header {
    pub shard: Shard,
    pub run: Run,
    pub input: Option<String>,
    /// The name of the input's file, whose extension may have decided its dialect.
    #[serde(default)]
    pub file_name: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Record {
    pub entry: usize,
    pub outcome: Outcome<report::Decomposition>,
}

pub fn checksum(text: &str) -> u32 {
    let mut sum = flate2::Crc::new();
    sum.update(text.as_bytes());
    sum.sum()
}

/// Reads a shard line by line. It keeps no file open, since there may be thousands.
pub struct Reader {
    pub path: PathBuf,
    offset: u64,
}

impl Reader {
    pub fn new(path: &Path) -> Reader {
        Reader { path: path.into(), offset: 0 }
    }

    pub fn next<T: DeserializeOwned>(&mut self) -> Outcome<T> {
        let mut line = Vec::new();
        let mut read = || -> io::Result<usize> {
            let mut file = File::open(&self.path)?;
            file.seek(SeekFrom::Start(self.offset))?;
            BufReader::new(file).read_until(b'\n', &mut line)
        };
        self.offset +=
            read().map_err(|error| Failure::io(format!("read {}", self.path.display()), &error))? as u64;
        serde_json::from_slice(&line).map_err(|_| self.damaged())
    }

    pub fn damaged(&self) -> Failure {
        Failure::bad_input(
            format!("{} is no shard, or is cut short", self.path.display()),
            "run that shard again, with --shard I/N",
        )
    }
}
