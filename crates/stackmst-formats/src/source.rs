//! Where an input comes from: a file, bytes or columns.

use std::borrow::Cow;
use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::error::{Result, invalid};
use crate::foreign;
use crate::frame::Frame;
use crate::limits::MAX_FILE_BYTES;

/// An input. All kinds go through the same readers. A clone shares the content.
#[derive(Clone)]
pub struct Source {
    name: PathBuf,
    /// `None` for a file, which is fetched when it is read.
    held: Option<Arc<Content>>,
}

pub(crate) enum Content {
    Bytes(Vec<u8>),
    /// A table, and its nodes if it holds the edges of a graph.
    Frames {
        table: Frame,
        nodes: Option<Frame>,
    },
}

impl Source {
    /// The file at `path`.
    pub fn file(path: impl Into<PathBuf>) -> Source {
        Source { name: path.into(), held: None }
    }

    /// The bytes of a file in any format. The `name` serves in messages.
    pub fn bytes(name: impl Into<PathBuf>, bytes: Vec<u8>) -> Source {
        Source::holding(name.into(), Content::Bytes(bytes))
    }

    /// A table in memory. It has no comments and no empty rows, so row i of edges is edge i.
    pub fn frame(name: impl Into<PathBuf>, table: Frame) -> Source {
        Source::holding(name.into(), Content::Frames { table, nodes: None })
    }

    /// A graph in memory. The first column of `nodes` names the vertices in order, and the others
    /// may place them. The first two columns of `edges` are the ends, whatever they are called.
    pub fn graph(name: impl Into<PathBuf>, nodes: Frame, edges: Frame) -> Source {
        Source::holding(name.into(), Content::Frames { table: edges, nodes: Some(nodes) })
    }

    fn holding(name: PathBuf, content: Content) -> Source {
        Source { name, held: Some(Arc::new(content)) }
    }

    /// Its name, or its path.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// Its path, if it is read from the disk.
    pub fn path(&self) -> Option<&Path> {
        self.held.is_none().then_some(&self.name)
    }

    /// Its bytes, for an input that is no table.
    pub fn load(&self) -> Result<Cow<'_, [u8]>> {
        match self.held.as_deref() {
            None => load_file(&self.name).map(Cow::Owned),
            Some(Content::Bytes(bytes)) => Ok(Cow::Borrowed(bytes)),
            Some(Content::Frames { .. }) => Err(invalid!("this must be a file, and not columns")),
        }
    }

    pub(crate) fn fetch(&self) -> Result<Arc<Content>> {
        match &self.held {
            Some(content) => Ok(Arc::clone(content)),
            None => Ok(Arc::new(Content::Bytes(load_file(&self.name)?))),
        }
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.name).finish_non_exhaustive()
    }
}

/// How many bytes are looked at before the rest is fetched.
pub(crate) const HEAD: usize = 4096;

pub(crate) fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES {
        return Err(invalid!("larger than {} GiB, which is the limit", MAX_FILE_BYTES >> 30));
    }
    Ok(())
}

/// Reads a whole file for the parsers. One past [the limit](MAX_FILE_BYTES) is refused unread.
pub fn load_file(path: impl AsRef<Path>) -> Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    check_size(size)?;
    load_expecting(file, size as usize)
}

/// Reads a whole stream for the parsers, up to [the limit](MAX_FILE_BYTES).
pub fn load(reader: impl Read) -> Result<Vec<u8>> {
    load_expecting(reader, 0)
}

fn load_expecting(mut reader: impl Read, size: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(HEAD);
    if reader.by_ref().take(HEAD as u64).read_to_end(&mut bytes)? == HEAD {
        refuse_foreign(&bytes)?;
        bytes.try_reserve_exact(size.saturating_sub(HEAD)).map_err(std::io::Error::from)?;
        reader.take(MAX_FILE_BYTES).read_to_end(&mut bytes)?;
        check_size(bytes.len() as u64)?;
    }
    Ok(bytes)
}

pub(crate) fn refuse_foreign(bytes: &[u8]) -> Result<()> {
    foreign::by_first_bytes(bytes).map_or(Ok(()), Err)
}
