//! What each SFTP request does. The seat's folder is the root, and a file that is being written is
//! kept in memory until it is closed, so an upload that is cut off changes nothing.

use std::collections::HashMap;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::UNIX_EPOCH;

use bytes::Bytes;
use cap_std::fs::Metadata;
use russh_sftp::protocol::{
    Attrs, Data, File, FileAttributes, Handle, Name, OpenFlags, Packet, StatusCode, Version,
};

use crate::classroom::limits::OPEN_FILES;
use crate::classroom::seat::Seat;
use crate::ide::Ide;
use crate::workspace::explain;

/// The most bytes, and the most names, in one reply.
const MOST_BYTES: usize = 64 << 10;
const MOST_NAMES: usize = 100;
const FOLDER_MODE: u32 = 0o040_755;
const FILE_MODE: u32 = 0o100_644;

pub struct Session {
    seat: Arc<Seat>,
    open: HashMap<String, Open>,
    handles_given: u64,
    /// Why a change was last refused.
    refusal: Option<String>,
}

enum Open {
    /// What is still to be listed.
    Folder(Vec<File>),
    Reading(Vec<u8>, FileAttributes),
    Writing(Upload),
    /// A write was refused, so what there is of it must not be stored.
    Spoilt,
}

struct Upload {
    path: PathBuf,
    bytes: Vec<u8>,
    is_appending: bool,
}

/// `written` from the root, above which `..` does not lead.
fn path_of(written: &str) -> PathBuf {
    let mut names = Vec::new();
    for name in written.split('/') {
        match name {
            "" | "." => {}
            "~" if names.is_empty() => {}
            ".." => drop(names.pop()),
            _ => names.push(name),
        }
    }
    names.join("/").into()
}

fn attributes(found: &Metadata) -> FileAttributes {
    let time = found.modified().ok().and_then(|it| it.into_std().duration_since(UNIX_EPOCH).ok());
    let seconds = time.and_then(|time| u32::try_from(time.as_secs()).ok());
    FileAttributes {
        size: Some(found.len()),
        permissions: Some(if found.is_dir() { FOLDER_MODE } else { FILE_MODE }),
        atime: seconds,
        mtime: seconds,
        ..FileAttributes::default()
    }
}

fn unfit_handle() -> io::Error {
    io::Error::other("that is not open for this")
}

impl Session {
    pub fn new(seat: Arc<Seat>) -> Self {
        Self { seat, open: HashMap::new(), handles_given: 0, refusal: None }
    }

    pub const fn take_refusal(&mut self) -> Option<String> {
        self.refusal.take()
    }

    /// It blocks its thread.
    pub fn answer(&mut self, packet: &mut Bytes) -> Packet {
        // Each request but the first has its number after its kind, even one that is not understood.
        let id =
            packet.get(1..).and_then(<[u8]>::first_chunk).map_or(0, |&it| u32::from_be_bytes(it));
        let Ok(request) = Packet::try_from(packet) else {
            return Packet::error(id, StatusCode::BadMessage);
        };
        self.obey(id, request).unwrap_or_else(|error| {
            let code = match error.kind() {
                ErrorKind::NotFound | ErrorKind::NotADirectory => StatusCode::NoSuchFile,
                ErrorKind::PermissionDenied => StatusCode::PermissionDenied,
                _ => StatusCode::Failure,
            };
            Packet::status(id, code, &explain(&error), "en")
        })
    }

    fn obey(&mut self, id: u32, request: Packet) -> io::Result<Packet> {
        let files = Arc::clone(&self.seat.files);
        let status = |code| Packet::error(id, code);
        let done = |()| status(StatusCode::Ok);
        let described = |attrs| Packet::Attrs(Attrs { id, attrs });
        let stat = |path: &str| Ok(described(attributes(&files.metadata(&path_of(path))?)));
        match request {
            Packet::Init(_) => Ok(Packet::Version(Version::new())),
            Packet::RealPath(it) => {
                let whole = File::dummy(format!("/{}", path_of(&it.path).display()));
                Ok(Packet::Name(Name { id, files: vec![whole] }))
            }
            Packet::Stat(it) => stat(&it.path),
            Packet::Lstat(it) => stat(&it.path),
            Packet::Fstat(it) => self.describe(&it.handle).map(described),
            Packet::OpenDir(it) => {
                let listed = files.list(&path_of(&it.path))?.into_iter();
                let listed = listed.map(|(name, found)| File::new(name, attributes(&found)));
                self.keep_open(id, Open::Folder(listed.collect()))
            }
            Packet::ReadDir(it) => match self.open.get_mut(&it.handle) {
                Some(Open::Folder(rest)) if rest.is_empty() => Ok(status(StatusCode::Eof)),
                Some(Open::Folder(rest)) => {
                    let files = rest.drain(..rest.len().min(MOST_NAMES)).collect();
                    Ok(Packet::Name(Name { id, files }))
                }
                _ => Err(unfit_handle()),
            },
            Packet::Open(it) if it.pflags.intersects(OpenFlags::WRITE | OpenFlags::APPEND) => {
                let path = path_of(&it.filename);
                let upload = self.begin_upload(&path, it.pflags);
                let upload = self.tell_if_refused(&path, upload)?;
                self.keep_open(id, Open::Writing(upload))
            }
            Packet::Open(it) => {
                let path = path_of(&it.filename);
                let open = Open::Reading(files.load(&path)?, attributes(&files.metadata(&path)?));
                self.keep_open(id, open)
            }
            Packet::Read(it) => Ok(match self.read(&it.handle, it.offset, it.len)? {
                Some(data) => Packet::Data(Data { id, data }),
                None => status(StatusCode::Eof),
            }),
            Packet::Write(it) => self.write(&it.handle, it.offset, &it.data).map(done),
            Packet::FSetStat(it) => {
                it.attrs.size.map_or(Ok(()), |size| self.resize(&it.handle, size)).map(done)
            }
            Packet::SetStat(it) if it.attrs.size.is_some() => Ok(status(StatusCode::OpUnsupported)),
            // Times and permissions are the server's own, and a client that sets them carries on.
            Packet::SetStat(_) => Ok(done(())),
            Packet::Close(it) => self.close(&it.handle).map(done),
            Packet::Remove(it) => files.remove_file(&path_of(&it.filename)).map(done),
            Packet::RmDir(it) => files.remove_folder(&path_of(&it.path)).map(done),
            Packet::MkDir(it) => files.create_folder(&path_of(&it.path)).map(done),
            Packet::Rename(it) => {
                let to = path_of(&it.newpath);
                self.tell_if_refused(&to, files.rename(&path_of(&it.oldpath), &to))?;
                self.seat.tell(Ide::follow_files);
                Ok(done(()))
            }
            _ => Ok(status(StatusCode::OpUnsupported)),
        }
    }

    fn tell_if_refused<T>(&mut self, path: &Path, result: io::Result<T>) -> io::Result<T> {
        let words =
            |error: &io::Error| format!("Cannot write {}: {}.", path.display(), explain(error));
        result.inspect_err(|error| self.refusal = Some(words(error)))
    }

    fn keep_open(&mut self, id: u32, open: Open) -> io::Result<Packet> {
        if self.open.len() >= OPEN_FILES {
            return Err(io::Error::other(format!(
                "at most {OPEN_FILES} files may be open at once"
            )));
        }
        self.handles_given += 1;
        let handle = self.handles_given.to_string();
        self.open.insert(handle.clone(), open);
        Ok(Packet::Handle(Handle { id, handle }))
    }

    fn begin_upload(&self, path: &Path, flags: OpenFlags) -> io::Result<Upload> {
        let files = &self.seat.files;
        let bytes = match files.open(path) {
            Ok(_) if flags.contains(OpenFlags::EXCLUDE) => Err(ErrorKind::AlreadyExists.into()),
            Ok(_) if flags.contains(OpenFlags::TRUNCATE) => Ok(Vec::new()),
            Ok(_) => files.load(path),
            Err(error)
                if error.kind() == ErrorKind::NotFound && flags.contains(OpenFlags::CREATE) =>
            {
                Ok(Vec::new())
            }
            Err(error) => Err(error),
        }?;
        Ok(Upload { path: path.to_owned(), bytes, is_appending: flags.contains(OpenFlags::APPEND) })
    }

    fn describe(&self, handle: &str) -> io::Result<FileAttributes> {
        match self.open.get(handle) {
            Some(Open::Reading(_, attributes)) => Ok(attributes.clone()),
            Some(Open::Writing(Upload { bytes, .. })) => Ok(FileAttributes {
                size: Some(bytes.len() as u64),
                permissions: Some(FILE_MODE),
                ..FileAttributes::default()
            }),
            _ => Err(unfit_handle()),
        }
    }

    /// `None` at the end of the file.
    fn read(&self, handle: &str, offset: u64, length: u32) -> io::Result<Option<Vec<u8>>> {
        let Some(Open::Reading(bytes, _) | Open::Writing(Upload { bytes, .. })) =
            self.open.get(handle)
        else {
            return Err(unfit_handle());
        };
        let rest = usize::try_from(offset).ok().and_then(|offset| bytes.get(offset..));
        let piece = |rest: &[u8]| rest[..rest.len().min(length as usize).min(MOST_BYTES)].to_vec();
        Ok(rest.filter(|rest| !rest.is_empty()).map(piece))
    }

    fn upload(&mut self, handle: &str) -> io::Result<&mut Upload> {
        match self.open.get_mut(handle) {
            Some(Open::Writing(upload)) => Ok(upload),
            Some(Open::Spoilt) => Err(io::Error::other("an earlier write was refused")),
            _ => Err(unfit_handle()),
        }
    }

    fn resize(&mut self, handle: &str, size: u64) -> io::Result<()> {
        let path = self.upload(handle)?.path.clone();
        let checked = self.seat.files.check_size(size);
        if checked.is_err() {
            self.open.insert(handle.to_owned(), Open::Spoilt);
        }
        self.tell_if_refused(&path, checked)?;
        self.upload(handle)?.bytes.resize(size as usize, 0);
        Ok(())
    }

    fn write(&mut self, handle: &str, offset: u64, data: &[u8]) -> io::Result<()> {
        let upload = self.upload(handle)?;
        let size = upload.bytes.len() as u64;
        let start = if upload.is_appending { size } else { offset };
        self.resize(handle, size.max(start.saturating_add(data.len() as u64)))?;
        self.upload(handle)?.bytes[start as usize..][..data.len()].copy_from_slice(data);
        Ok(())
    }

    fn close(&mut self, handle: &str) -> io::Result<()> {
        match self.open.remove(handle).ok_or_else(unfit_handle)? {
            Open::Writing(Upload { path, bytes, .. }) => {
                self.tell_if_refused(&path, self.seat.files.store(&path, &bytes))?;
                self.seat.tell(Ide::follow_files);
                Ok(())
            }
            Open::Spoilt => Err(io::Error::other("a write was refused, so nothing has changed")),
            Open::Folder(_) | Open::Reading(..) => Ok(()),
        }
    }
}
