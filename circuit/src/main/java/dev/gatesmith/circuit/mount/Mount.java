package dev.gatesmith.circuit.mount;

import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.List;
import java.util.Set;

/** A storage as a file system. It has no links, locks, permissions, times or random access. */
public final class Mount extends FileSystem {
  private final StorageProvider provider;

  public Mount(Storage storage) {
    provider = new StorageProvider(storage);
  }

  /** Whether a word starts with a scheme and {@code ://}. A single letter is a Windows drive. */
  public static boolean isUri(String word) {
    int end = word.indexOf("://");
    return end > 0 && word.substring(0, end).matches("[A-Za-z][A-Za-z0-9+.-]+");
  }

  /** Takes a relative path, an absolute one, or a URI whose path is not escaped. */
  @Override
  public Path getPath(String first, String... more) {
    return MountedPath.parse(this, more.length == 0 ? first : first + "/" + String.join("/", more));
  }

  @Override
  public FileSystemProvider provider() {
    return provider;
  }

  @Override
  public void close() {}

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public String getSeparator() {
    return "/";
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return List.of();
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return List.of();
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return Set.of("basic");
  }

  @Override
  public PathMatcher getPathMatcher(String pattern) {
    PathMatcher local = FileSystems.getDefault().getPathMatcher(pattern);
    return path -> local.matches(Path.of(path.toString()));
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    throw new UnsupportedOperationException();
  }

  @Override
  public WatchService newWatchService() {
    throw new UnsupportedOperationException();
  }
}
