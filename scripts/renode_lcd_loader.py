"""Loads RenodeLcd into Renode. This runs in the monitor's IronPython 2.7, so its types are comments.

What an old Renode or the Mono build lacks is imported where it is used, so that those get as far as check_renode.
"""

import clr

from System import AppContext, AppDomain, Array, Environment, Object, Type, Version
from System.IO import Directory, File, Path, SearchOption
from System.Reflection import Assembly, BindingFlags

from Antmicro.Renode.Core import EmulationManager
from Antmicro.Renode.Exceptions import RecoverableException
from Antmicro.Renode.UserInterface import Monitor
from Antmicro.Renode.UserInterface.Tokenizer import PathToken
from Antmicro.Renode.Utilities import TemporaryFilesManager, TypeManager


class Loader(object):
    NAME = "RenodeLcd"
    MODELS = ["State", "Circuit", "Lcd", "Avr"]
    OLDEST_RENODE = Version(1, 16, 1)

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
                "Install a package with 'dotnet' in its name."
                % ("the Mono build of " if is_mono else "", version.ToString(3)))

    def load(self):
        # type: () -> None
        self.check_renode(Assembly.GetEntryAssembly().GetName().Version, Type.GetType("Mono.Runtime") is not None)
        if File.Exists(self.path("RenodeLcd.csproj")):
            self.build_if_stale()
        for model in self.MODELS:
            Assembly.LoadFrom(self.find_model(model))
        plugin = self.find_library(self.NAME, self.NAME) or self.compile_plugin()
        Assembly.LoadFrom(plugin)
        TypeManager.Instance.ScanFile(plugin)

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

    def build_if_stale(self):
        # type: () -> None
        renode_library = Path.Combine(AppContext.BaseDirectory, "Renode.dll")
        projects = {"src/" + model: self.find_library(model, "%s.%s" % (self.NAME, model)) for model in self.MODELS}
        if File.Exists(renode_library):
            projects["src/Renode"] = self.find_library(self.NAME, self.NAME)
        stale = [folder for folder, library in projects.items() if self.is_stale(library, folder)]
        if stale and "src/Renode" in projects:
            self.build("RenodeLcd.csproj")
        else:
            for folder in stale:
                self.build(folder)

    def is_stale(self, library, folder):
        # type: (str | None, str) -> bool
        return library is None or any(
            File.GetLastWriteTimeUtc(source) > File.GetLastWriteTimeUtc(library) for source in self.files(folder, "*"))

    def build(self, project):
        # type: (str) -> None
        dotnet = self.find_sdk()
        if dotnet is None:
            return
        clr.AddReference("System.Diagnostics.Process")
        from System.Diagnostics import Process, ProcessStartInfo

        print("Building RenodeLcd...")
        start = ProcessStartInfo(dotnet)
        for argument in ["build", self.path(project), "-c", "Release", "-v", "quiet", "--disable-build-servers"]:
            start.ArgumentList.Add(argument)
        start.Environment["RENODE_ROOT"] = AppContext.BaseDirectory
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

    def compile_plugin(self):
        # type: () -> str
        """With the compiler behind `include`, but under a fixed name, which snapshots and the models depend on."""
        clr.AddReference("Microsoft.CodeAnalysis", "Microsoft.CodeAnalysis.CSharp")
        from Antmicro.Renode.Utilities import AssemblyHelper
        from Microsoft import CodeAnalysis
        from Microsoft.CodeAnalysis import CSharp
        from System.Threading import CancellationToken

        # IronPython cannot leave out an argument whose default is a struct.
        never = CancellationToken(False)
        language = CSharp.CSharpParseOptions.Default.WithLanguageVersion(CSharp.LanguageVersion.CSharp9)
        sources = [(File.ReadAllText(path), path) for path in self.files("src/Renode", "*.cs")]
        sources.append(('[assembly: System.Reflection.AssemblyVersion("1.0.0.0")]', "Version.cs"))
        trees = [CSharp.SyntaxFactory.ParseSyntaxTree(text, language, path, None, never) for text, path in sources]

        libraries = list(AssemblyHelper.GetAssembliesLocations())
        libraries += (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") or "").split(Path.PathSeparator)
        by_name = {Path.GetFileName(library): library for library in reversed(libraries) if File.Exists(library)}
        kind = CodeAnalysis.MetadataReferenceProperties.Assembly
        references = [CodeAnalysis.MetadataReference.CreateFromFile(each, kind, None) for each in by_name.values()]

        options = (CSharp.CSharpCompilation.Create(self.NAME).Options
                   .WithOutputKind(CodeAnalysis.OutputKind.DynamicallyLinkedLibrary)
                   .WithOptimizationLevel(CodeAnalysis.OptimizationLevel.Release)
                   .WithNullableContextOptions(CodeAnalysis.NullableContextOptions.Enable))
        plugin = Path.Combine(TemporaryFilesManager.Instance.EmulatorTemporaryPath, self.NAME + ".dll")
        compilation = CSharp.CSharpCompilation.Create(
            self.NAME, Array[CodeAnalysis.SyntaxTree](trees),
            Array[CodeAnalysis.MetadataReference](references), options)
        result = CSharp.CSharpFileSystemExtensions.Emit(compilation, plugin, None, None, None, None, never)
        if not result.Success:
            errors = [each.ToString() for each in result.Diagnostics if str(each.Severity) == "Error"]
            raise RecoverableException(
                "RenodeLcd does not compile against %s. It is made for Renode 1.16.1.\n%s"
                % (EmulationManager.Instance.VersionString, "\n".join(errors[:10])))
        return str(plugin)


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
