"""Compiles src/Renode for the Renode that runs this. That is in IronPython 2.7, so its types are comments.

It uses the compiler behind `include`, but gives the result a fixed name, which snapshots and the models depend on.
"""

import clr

from System import AppContext, Array, BitConverter, Byte, Environment, Object, String
from System.IO import Directory, File, MemoryStream, Path, SearchOption
from System.Reflection import Assembly
from System.Text import Encoding

from Antmicro.Renode.Core import EmulationManager
from Antmicro.Renode.Exceptions import RecoverableException

NAME = "RenodeLcd"
RENODE_LIBRARIES = ["Infrastructure", "Renode", "Migrant", "ELFSharp", "AntShell"]

# The folders that the display can do without.
ADAPTERS = ["Avr", "Stm32"]
MOST_ERRORS = 5

STAMP_KEY = "BuiltAgainst"
MISSING_KEY = "Missing"


def identify(assembly):
    # type: (Assembly) -> str
    return "%s=%s" % (assembly.GetName().Name, assembly.ManifestModule.ModuleVersionId)


def renode_stamp():
    # type: () -> str
    """Differs between any two builds of Renode. Features.targets writes the same into a DLL that the SDK builds."""
    return " ".join(identify(Assembly.Load(name)) for name in RENODE_LIBRARIES)


def read_notes(library):
    # type: (str) -> dict[str, str]
    """A DLL's metadata attributes, without loading it, which cannot be undone. A damaged or missing file has none."""
    clr.AddReference("Mono.Cecil")
    from Mono.Cecil import AssemblyDefinition

    try:
        with AssemblyDefinition.ReadAssembly(library) as assembly:
            return {each.ConstructorArguments[0].Value: each.ConstructorArguments[1].Value
                    for each in assembly.CustomAttributes if each.AttributeType.Name == "AssemblyMetadataAttribute"}
    except Exception:
        return {}


def fits_renode(library):
    # type: (str) -> bool
    return read_notes(library).get(STAMP_KEY) == renode_stamp()


class Compiler(object):
    def __init__(self, folder, models):
        # type: (str, list[Assembly]) -> None
        self.models = models
        self.infrastructure = Assembly.Load("Infrastructure")
        self.renode = EmulationManager.Instance.VersionString
        features = Path.Combine(folder, "Compatibility", "Features.txt")
        if not File.Exists(features):
            raise RecoverableException(
                "RenodeLcd has no DLL for %s, and its sources are missing from '%s'. Unpack the plugin's archive "
                "again." % (self.renode, folder))
        lines = [line.split("#")[0].split() for line in File.ReadAllLines(features)]
        self.symbols = [words[0] for words in lines if words and self.has_feature(words[1], words[2:])]
        self.sources = sorted((Path.GetRelativePath(folder, path).replace("\\", "/"), File.ReadAllText(path))
                              for path in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))

    def has_feature(self, type_name, words):
        # type: (str, list[str]) -> bool
        found = self.infrastructure.GetType(type_name)
        return found is not None and all(any(word in each.ToString() for each in found.GetMethods()) for word in words)

    def digest(self):
        # type: () -> str
        """Of all that the result depends on. It names the runtime's own assemblies, so the runtime is one of those."""
        clr.AddReference("System.Security.Cryptography")
        from System.Security.Cryptography import SHA256

        parts = [renode_stamp(), Environment.Version.ToString(), File.ReadAllText(__file__)] + self.symbols
        parts += [identify(model) for model in self.models] + [part for source in self.sources for part in source]
        digest = SHA256.Create().ComputeHash(Encoding.UTF8.GetBytes("\0".join(parts)))
        return str(BitConverter.ToString(digest).replace("-", "").lower())

    def compile(self):
        # type: () -> Array[Byte]
        """Leaves out each adapter that this Renode breaks, and notes that in the DLL."""
        clr.AddReference("Microsoft.CodeAnalysis", "Microsoft.CodeAnalysis.CSharp")
        references = self.find_references()
        missing = {}  # type: dict[str, str]
        while True:
            image = MemoryStream()
            errors = self.emit(references, missing, image)
            if not errors:
                return image.ToArray()
            # An adapter's errors spread to the code that uses it, so the rest is judged once the adapter is out.
            broken = [each for each in ADAPTERS if any(self.is_in(each, path) for path, _ in errors)]
            if not broken:
                raise RecoverableException(
                    "RenodeLcd does not compile against %s. Update RenodeLcd, or use a Renode that its README names.%s"
                    % (self.renode, self.list_errors(errors)))
            for adapter in broken:
                missing[adapter] = (
                    "RenodeLcd has loaded without its %s boards, which do not compile against %s. The display works "
                    "on other platforms. Update RenodeLcd, or use a Renode that its README names.%s"
                    % (adapter.upper(), self.renode,
                       self.list_errors([error for error in errors if self.is_in(adapter, error[0])])))

    @staticmethod
    def is_in(adapter, path):
        # type: (str, str) -> bool
        return adapter in path.split("/")

    @staticmethod
    def list_errors(errors):
        # type: (list[tuple[str, str]]) -> str
        return "".join("\n  " + text for _, text in errors[:MOST_ERRORS])

    def find_references(self):
        # type: () -> Array[Object]
        """Not what the user has included, which the next process may lack."""
        from Antmicro.Renode.Utilities import AssemblyHelper
        from Microsoft.CodeAnalysis import MetadataReference, MetadataReferenceProperties

        folders = [Path.GetDirectoryName(each.Location) for each in [self.infrastructure, Object().GetType().Assembly]]
        libraries = [model.Location for model in self.models]
        libraries += (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") or "").split(Path.PathSeparator)
        loaded = AssemblyHelper.GetAssembliesLocations()
        libraries += [each for each in loaded if Path.GetDirectoryName(each) in folders]
        by_name = {Path.GetFileName(library): library for library in reversed(libraries) if File.Exists(library)}
        return Array[MetadataReference]([
            MetadataReference.CreateFromFile(by_name[name], MetadataReferenceProperties.Assembly, None)
            for name in sorted(by_name)])

    def emit(self, references, missing, image):
        # type: (Array[Object], dict[str, str], MemoryStream) -> list[tuple[str, str]]
        """Returns the path and the text of each error."""
        from Microsoft import CodeAnalysis
        from Microsoft.CodeAnalysis import CSharp
        from System.Threading import CancellationToken

        # IronPython cannot leave out an argument whose default is a struct.
        never = CancellationToken(False)
        symbols = self.symbols + ["WITHOUT_" + adapter.upper() for adapter in sorted(missing)]
        language = (CSharp.CSharpParseOptions.Default.WithLanguageVersion(CSharp.LanguageVersion.CSharp9)
                    .WithPreprocessorSymbols(Array[String](symbols)))
        sources = [(path, text) for path, text in self.sources if not any(self.is_in(each, path) for each in missing)]
        sources.append(("AssemblyInfo.cs", self.describe_assembly(missing)))
        trees = [CSharp.SyntaxFactory.ParseSyntaxTree(text, language, path, None, never) for path, text in sources]
        options = (CSharp.CSharpCompilation.Create(NAME).Options
                   .WithOutputKind(CodeAnalysis.OutputKind.DynamicallyLinkedLibrary)
                   .WithOptimizationLevel(CodeAnalysis.OptimizationLevel.Release)
                   .WithNullableContextOptions(CodeAnalysis.NullableContextOptions.Enable)
                   .WithDeterministic(True))
        compilation = CSharp.CSharpCompilation.Create(NAME, Array[CodeAnalysis.SyntaxTree](trees), references, options)

        # The compiler would prefer our class to one of the same name in Renode, but Renode refuses such a plugin.
        ours = compilation.GetSymbolsWithName(lambda name: True, CodeAnalysis.SymbolFilter.Type, never)
        taken = [(CodeAnalysis.ISymbol.Locations.GetValue(each)[0].SourceTree.FilePath,
                  "Renode has a %s of its own." % each.ToString())
                 for each in ours if self.infrastructure.GetType(each.ToString()) is not None]
        return sorted(taken) or [
            (each.Location.SourceTree.FilePath if each.Location.IsInSource else "", each.ToString())
            for each in compilation.Emit(image, None, None, None, None, None, never).Diagnostics
            if str(each.Severity) == "Error"]

    @staticmethod
    def describe_assembly(missing):
        # type: (dict[str, str]) -> str
        notes = [(STAMP_KEY, renode_stamp()), (MISSING_KEY, "\n".join(missing[each] for each in sorted(missing)))]
        return '[assembly: System.Reflection.AssemblyVersion("1.0.0.0")]' + "".join(
            '[assembly: System.Reflection.AssemblyMetadata("%s", @"%s")]' % (key, value.replace('"', '""'))
            for key, value in notes)
