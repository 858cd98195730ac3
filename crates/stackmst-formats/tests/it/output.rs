use std::fs;
use std::io::{self, Write};

use stackmst_formats::{Cell, TableFormat, TableWriter, check_writable, write_atomically};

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

#[test]
#[cfg(unix)]
fn a_dangling_link_is_followed_and_a_circle_is_refused() {
    use std::os::unix::fs::symlink;

    let folder = tempfile::tempdir().unwrap();
    let [link, circle] = ["link", "circle"].map(|name| folder.path().join(name));
    symlink("new", &link).unwrap();
    write_atomically(&link, |file| file.write_all(b"new")).unwrap();
    assert!(link.is_symlink() && fs::read(folder.path().join("new")).unwrap() == b"new");
    symlink("circle", &circle).unwrap();
    assert!(check_writable(&circle).is_err());
}

#[test]
#[cfg(unix)]
fn a_file_keeps_its_owner_and_has_no_twin_while_it_is_written() {
    use std::os::unix::fs::{MetadataExt, chown};

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("prices.csv");
    fs::write(&path, "old").unwrap();
    // Only root can give the file away; for anyone else it stays their own.
    _ = chown(&path, Some(1234), Some(1234));
    let owner = || fs::metadata(&path).map(|file| (file.uid(), file.gid())).unwrap();
    let before = owner();
    write_atomically(&path, |file| write!(file, "{}", fs::read_dir(&folder)?.count())).unwrap();
    assert_eq!((owner(), fs::read(&path).unwrap()), (before, b"1".to_vec()));
}

#[test]
fn every_start_of_a_formula_is_guarded() {
    let mut text = Vec::new();
    let mut table = TableWriter::new(&mut text, TableFormat::Csv, "S", &["=h"]).unwrap();
    let texts = ["+a", "-a", "@a", "\ta", "\ra", "\na", "＝a", "＋a", "－a", "＠a", " =a", "-1.5"];
    table.row(texts.map(Cell::Text).into_iter().chain([Cell::Decimal("-1+A1")])).unwrap();
    table.finish().unwrap();
    assert_eq!(
        str::from_utf8(&text).unwrap(),
        "'=h\n'+a,'-a,'@a,\"'\ta\",\"'\ra\",\"'\na\",'＝a,'＋a,'－a,'＠a,\"' =a\",-1.5,'-1+A1\n"
    );
}
