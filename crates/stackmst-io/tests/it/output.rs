use std::fs;
use std::io::{self, Write};

use stackmst_io::{check_writable, write_atomically};

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("prices.json");
    check_writable(&path).unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    write_atomically(&path, |file| file.write_all(b"old")).unwrap();
    let failed =
        write_atomically(&path, |file| file.write_all(b"half").and(Err(io::Error::other("full"))));
    assert_eq!(failed.unwrap_err().to_string(), "full");
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    assert!(check_writable(folder.path()).is_err());
    assert!(check_writable(folder.path().join("absent/prices.json")).is_err());
}

#[test]
#[cfg(unix)]
fn a_link_and_the_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    write_atomically(&link, |file| file.write_all(b"new")).unwrap();
    assert_eq!(fs::read(&file).unwrap(), b"new");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}
