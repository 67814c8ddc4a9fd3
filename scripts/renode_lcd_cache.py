"""Keeps the plugin as each Renode has compiled it. This runs in IronPython 2.7, so its types are comments."""

from System import Array, Byte, DateTime, Environment, Guid, UnauthorizedAccessException
from System.IO import Directory, File, FileMode, FileStream, IOException, Path

from Antmicro.Renode.Logging import Logger, LogLevel
from Antmicro.Renode.Utilities import TemporaryFilesManager

FILE_NAME = "RenodeLcd.dll"
KEY_LENGTH = 32
DAYS_KEPT = 30


def find_folder():
    # type: () -> str | None
    """The user's own, as the installation may be read-only or shared."""
    variable = Environment.GetEnvironmentVariable
    if variable("RENODE_LCD_CACHE"):
        return str(Path.GetFullPath(variable("RENODE_LCD_CACHE")))
    caches = variable("XDG_CACHE_HOME") or variable("LOCALAPPDATA")
    if not caches and variable("HOME"):
        caches = Path.Combine(variable("HOME"), ".cache")
    return str(Path.GetFullPath(Path.Combine(caches, "renode-lcd"))) if caches else None


class CacheEntry(object):
    """A folder that is named after all that went into its DLL, so it can be missing but never out of date."""

    def __init__(self, digest):
        # type: (str) -> None
        self.cache = find_folder()
        self.folder = self.cache and Path.Combine(self.cache, digest[:KEY_LENGTH])
        self.path = self.folder and str(Path.Combine(self.folder, FILE_NAME))

    def mark_used(self):
        # type: () -> None
        try:
            Directory.SetLastWriteTimeUtc(self.folder, DateTime.UtcNow)
        except (IOException, UnauthorizedAccessException):
            pass

    def store(self, image):
        # type: (Array[Byte]) -> str
        """Returns the path to load, which lasts only as long as this process if the cache cannot be written."""
        reason = "There is no home folder."
        if self.path:
            try:
                self.write(image)
                self.remove_unused()
                return self.path
            except (IOException, UnauthorizedAccessException) as failure:
                reason = failure.Message
        Logger.Log(LogLevel.Warning, "RenodeLcd cannot keep what it compiled, so the next start is slow too. "
                   "Set RENODE_LCD_CACHE to a folder that you may write to. " + reason)
        temporary = str(Path.Combine(TemporaryFilesManager.Instance.EmulatorTemporaryPath, FILE_NAME))
        File.WriteAllBytes(temporary, image)
        return temporary

    def write(self, image):
        # type: (Array[Byte]) -> None
        """Others see the whole file or none. Renodes that start together write the same bytes, so either may win."""
        Directory.CreateDirectory(self.folder)
        partial = Path.Combine(self.folder, "%s.part" % Guid.NewGuid())
        try:
            with FileStream(partial, FileMode.CreateNew) as stream:
                stream.Write(image, 0, image.Length)
                stream.Flush(True)
            File.Move(partial, self.path, True)
        finally:
            File.Delete(partial)

    def remove_unused(self):
        # type: () -> None
        """Only what looks like an entry goes, as the user may have named a folder that holds more."""
        oldest = DateTime.UtcNow.AddDays(-DAYS_KEPT)
        for folder in Directory.GetDirectories(self.cache):
            library = Path.Combine(folder, FILE_NAME)
            try:
                if (len(Path.GetFileName(folder)) == KEY_LENGTH and File.Exists(library)
                        and Directory.GetLastWriteTimeUtc(folder) < oldest):
                    File.Delete(library)
                    Directory.Delete(folder)
            except (IOException, UnauthorizedAccessException):
                pass
