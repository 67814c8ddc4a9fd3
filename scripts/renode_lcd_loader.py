"""Loads RenodeLcd into Renode. This runs in the monitor's IronPython 2.7, so its types are comments.

What an old Renode or the Mono build lacks is imported where it is used, so that those get as far as check_renode.
"""

import time

import clr

from System import AppDomain, Array, Environment, Object, Type, UnauthorizedAccessException, Version
from System.IO import Directory, File, FileAccess, FileMode, FileShare, FileStream, IOException, Path, SearchOption
from System.Reflection import Assembly, BindingFlags

from Antmicro.Renode.Exceptions import RecoverableException
from Antmicro.Renode.Logging import Logger, LogLevel
from Antmicro.Renode.UserInterface import Monitor
from Antmicro.Renode.UserInterface.Tokenizer import PathToken
from Antmicro.Renode.Utilities import TypeManager

from renode_lcd_cache import CacheEntry
from renode_lcd_compiler import MISSING_KEY, Compiler, fits_renode, read_notes


class Loader(object):
    NAME = "RenodeLcd"
    MODELS = ["State", "Circuit", "Lcd", "Avr"]
    OLDEST_RENODE = Version(1, 16, 1)
    LONGEST_BUILD_SECONDS = 600

    # What .NET reports on Linux, macOS and Windows.
    FILE_IS_LOCKED = [11, 35, -0x7FF8FFE0]

    def __init__(self, root):
        # type: (str) -> None
        self.root = root

    @staticmethod
    def loaded_assembly():
        # type: () -> Assembly
        loaded = AppDomain.CurrentDomain.GetAssemblies()
        return next((each for each in loaded if each.GetName().Name == Loader.NAME), None)

    @staticmethod
    def check_renode(version, is_mono):
        # type: (Version, bool) -> None
        if is_mono or version < Loader.OLDEST_RENODE:
            raise RecoverableException(
                "RenodeLcd needs the .NET build of Renode 1.16.1 or later, and this is %sRenode %s. "
                "Install the default package of 1.16.1 or of a nightly build: those are built for .NET."
                % ("the Mono build of " if is_mono else "", version.ToString(3)))

    def load(self):
        # type: () -> None
        self.check_renode(Assembly.GetEntryAssembly().GetName().Version, Type.GetType("Mono.Runtime") is not None)
        if self.is_checkout():
            self.build_stale_models()
        models = [Assembly.LoadFrom(self.find_model(model)) for model in self.MODELS]
        plugin = self.find_built_plugin(models) or self.compile_plugin(models)
        Assembly.LoadFrom(plugin)
        TypeManager.Instance.ScanFile(plugin)
        missing = read_notes(plugin).get(MISSING_KEY)
        if missing:
            # The log and the monitor are different windows, and a Robot test shows only the log.
            Logger.Log(LogLevel.Warning, missing)
            print("\n".join(line for line in missing.split("\n") if not line.startswith(" ")))

    def is_checkout(self):
        # type: () -> bool
        return bool(File.Exists(self.path("RenodeLcd.csproj")))

    def path(self, relative):
        # type: (str) -> str
        return str(Path.GetFullPath(Path.Combine(self.root, relative)))

    def files(self, folder, pattern):
        # type: (str, str) -> list[str]
        return sorted(Directory.GetFiles(self.path(folder), pattern, SearchOption.AllDirectories))

    def find_library(self, project, name):
        # type: (str, str) -> str | None
        """In a package, or where a checkout builds it."""
        places = ["plugin/%s.dll" % name, "artifacts/bin/%s/release/%s.dll" % (project, name)]
        return next((self.path(place) for place in places if File.Exists(self.path(place))), None)

    def find_model(self, model):
        # type: (str) -> str
        library = self.find_library(model, "%s.%s" % (self.NAME, model))
        if library is None:
            raise RecoverableException(
                "RenodeLcd.%s.dll is missing from '%s'. In a checkout, install the .NET SDK, which builds it; "
                "otherwise unpack the plugin's archive again." % (model, self.root))
        return library

    def find_built_plugin(self, models):
        # type: (list[Assembly]) -> str | None
        """One that was built against another Renode would end this one at its first call to what has changed."""
        library = self.find_library(self.NAME, self.NAME)
        if library is None or not fits_renode(library):
            return None
        if not self.is_checkout():
            return library
        # The build leaves a copy of each model that it used beside the plugin.
        copies = [Path.Combine(Path.GetDirectoryName(library), Path.GetFileName(each.Location)) for each in models]
        has_new_model = any(File.GetLastWriteTimeUtc(model.Location) > File.GetLastWriteTimeUtc(copy)
                            for model, copy in zip(models, copies))
        return None if has_new_model or self.is_stale(library, "src/Renode") else library

    def compile_plugin(self, models):
        # type: (list[Assembly]) -> str
        compiler = Compiler(self.path("src/Renode"), models)
        entry = CacheEntry(compiler.digest())
        if entry.path and fits_renode(entry.path):
            entry.mark_used()
            return entry.path
        print("Building RenodeLcd for this Renode...")
        return entry.store(compiler.compile())

    def build_stale_models(self):
        # type: () -> None
        dotnet = self.find_sdk() if self.has_stale_model() else None
        lock = self.lock_build_folder() if dotnet else None
        if dotnet and lock:
            with lock:
                if self.has_stale_model():
                    self.build_models(dotnet)

    def has_stale_model(self):
        # type: () -> bool
        return any(self.is_stale(self.find_library(model, "%s.%s" % (self.NAME, model)), "src/" + model)
                   for model in self.MODELS)

    def lock_build_folder(self):
        # type: () -> FileStream | None
        """Waits for a build by another Renode or by the renode-lcd launcher. A read-only checkout gives None."""
        path = self.path("artifacts/renode-lcd.built.lock")
        deadline = time.time() + self.LONGEST_BUILD_SECONDS
        while time.time() < deadline:
            try:
                Directory.CreateDirectory(Path.GetDirectoryName(path))
                return FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, getattr(FileShare, "None"))
            except UnauthorizedAccessException:
                return None
            except IOException as failure:
                if failure.HResult not in self.FILE_IS_LOCKED:
                    return None
                time.sleep(0.2)
        raise RecoverableException("Another build of RenodeLcd has not ended. End the process that holds '%s'." % path)

    def is_stale(self, library, folder):
        # type: (str | None, str) -> bool
        return library is None or any(
            File.GetLastWriteTimeUtc(source) > File.GetLastWriteTimeUtc(library) for source in self.files(folder, "*"))

    def build_models(self, dotnet):
        # type: (str) -> None
        clr.AddReference("System.Diagnostics.Process")
        from System.Diagnostics import Process, ProcessStartInfo

        print("Building RenodeLcd...")
        start = ProcessStartInfo(dotnet)
        project = self.path("RenodeLcd.csproj")
        for argument in ["build", project, "-t:Models", "-c", "Release", "-v", "quiet", "--disable-build-servers"]:
            start.ArgumentList.Add(argument)
        # The command gives Renode this file, and the build's processes would all write to it at once.
        start.Environment.Remove("DOTNET_MultiCoreJitProfile")
        start.RedirectStandardOutput = start.RedirectStandardInput = True
        build = Process.Start(start)
        output = build.StandardOutput.ReadToEnd()
        build.WaitForExit()
        if build.ExitCode != 0:
            raise RecoverableException("RenodeLcd did not build:\n" + output)

    @staticmethod
    def find_sdk():
        # type: () -> str | None
        """The first dotnet on PATH may be a bare runtime."""
        for folder in (Environment.GetEnvironmentVariable("PATH") or "").split(Path.PathSeparator):
            candidates = [str(Path.Combine(folder, name)) for name in ["dotnet", "dotnet.exe"]]
            for dotnet in [each for each in candidates if File.Exists(each)]:
                target = File.ResolveLinkTarget(dotnet, True)
                if Directory.Exists(Path.Combine(Path.GetDirectoryName(target.FullName if target else dotnet), "sdk")):
                    return dotnet
        return None


def load(scripts_folder, monitor):
    # type: (str, Monitor) -> None
    root = Path.GetFullPath(Path.Combine(scripts_folder, ".."))
    if Loader.loaded_assembly() is None:
        Loader(root).load()
    if root not in monitor.CurrentPathPrefixes:
        monitor.PushDirectory(root)
    escape_start_folder(monitor)


def escape_start_folder(monitor):
    # type: (Monitor) -> None
    """Renode escapes the spaces in $ORIGIN but not those in $CWD, and none of its commands can put that right."""
    folder = monitor.GetVariable("CWD")
    variables = monitor.GetType().GetField("variables", BindingFlags.Instance | BindingFlags.NonPublic)
    if " " in folder and variables is not None:
        monitor.SetVariable("global.CWD", PathToken("@" + folder.replace(" ", "\\ ")), variables.GetValue(monitor))


def request(encoded_request):
    # type: (str) -> str
    """The Robot keywords call this."""
    handle = Loader.loaded_assembly().GetType("RenodeLcd.Testing.Bridge").GetMethod("Handle")
    return str(handle.Invoke(None, Array[Object]([encoded_request])))


def serve(pipe_name, monitor):
    # type: (str, Monitor) -> None
    """The renode-lcd command calls this."""
    run = Loader.loaded_assembly().GetType("RenodeLcd.Testing.CommandServer").GetMethod("Serve")
    run.Invoke(None, Array[Object]([pipe_name, monitor]))
