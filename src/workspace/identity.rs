//! What a file is besides its bytes, and a replacement must therefore be given.

use std::fs::File;
use std::io;

/// Gives `new` the owner, group, permissions and extended attributes of `old`.
pub fn copy(old: &File, new: &File) -> io::Result<()> {
    // A change of owner clears the set-user-id bit, so it comes first.
    copy_owner(old, new)?;
    copy_attributes(old, new)?;
    new.set_permissions(old.metadata()?.permissions())
}

#[cfg(unix)]
pub fn copy_owner(old: &File, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let owner = |file: &File| file.metadata().map(|found| (found.uid(), found.gid()));
    let (user, group) = owner(old)?;
    if owner(new)? == (user, group) { Ok(()) } else { fchown(new, Some(user), Some(group)) }
}

#[cfg(not(unix))]
pub fn copy_owner(_: &File, _: &File) -> io::Result<()> {
    Ok(())
}

/// Whether the file has other names, which would go on leading to the old bytes.
#[cfg(unix)]
pub fn has_hard_links(file: &File) -> io::Result<bool> {
    Ok(std::os::unix::fs::MetadataExt::nlink(&file.metadata()?) > 1)
}

#[cfg(not(unix))]
pub fn has_hard_links(_: &File) -> io::Result<bool> {
    Ok(false)
}

/// Access control lists and security labels are among these on Linux, and tags on macOS.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn copy_attributes(old: &File, new: &File) -> io::Result<()> {
    use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fsetxattr};
    /// The most that Linux allows in a value, or in the list of names.
    const LARGEST: usize = 64 << 10;
    let value_of = |file: &File, name: &[u8]| {
        let mut value = vec![0; LARGEST];
        let size = fgetxattr(file, name, &mut value[..])?;
        value.truncate(size);
        rustix::io::Result::Ok(value)
    };
    let mut names = vec![0; LARGEST];
    // A file system that has no attributes refuses to list them.
    let size = flistxattr(old, &mut names[..]).unwrap_or(0);
    for name in names[..size].split(|&byte| byte == 0).filter(|name| !name.is_empty()) {
        let value = value_of(old, name)?;
        if value_of(new, name).as_ref() != Ok(&value) {
            fsetxattr(new, name, &value, XattrFlags::empty())?;
        }
    }
    Ok(())
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn copy_attributes(_: &File, _: &File) -> io::Result<()> {
    Ok(())
}
