using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.CodeAnalysis.Text;

namespace HotPot.Host.Scripting;

internal static class ScriptCompiler
{
    private const int MostErrors = 20;

    public static CompiledScript Compile(string path, ScriptInputs inputs, Action<string> warn)
    {
        string source = inputs.Text(path);
        string[] given = [.. FrameworkAssemblies(), .. ScriptEnvironment.Assemblies];
        var options = Options(path, inputs, given);
        var compilation = CSharpScript.Create<object>(LineMarks.AddTo(source), options).GetCompilation();
        using var image = new MemoryStream();
        using var symbols = new MemoryStream();
        var result = compilation.Emit(
            image,
            symbols,
            options: new(debugInformationFormat: DebugInformationFormat.PortablePdb)
        );
        if (!result.Success)
        {
            // The marks shift columns, so the errors of the source as written come first.
            var asWritten = CSharpScript.Create<object>(source, options).Compile();
            throw NotCompiled(path, [.. asWritten, .. result.Diagnostics]);
        }

        foreach (var warning in result.Diagnostics.Where(IsWorthWarning))
            warn($"{warning}");
        var loaded = compilation.SyntaxTrees.Select(tree => tree.FilePath).Where(file => file != path);
        var referenced = compilation.DirectiveReferences.OfType<PortableExecutableReference>();
        var ownReferences = referenced.Select(reference => reference.FilePath!).Except(given);
        return new(image.ToArray(), symbols.ToArray(), [.. loaded], [.. ownReferences]);
    }

    private static IEnumerable<string> FrameworkAssemblies()
    {
        string runtime = RuntimeEnvironment.GetRuntimeDirectory();
        string all = (string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!;
        return all.Split(Path.PathSeparator).Where(file => file.StartsWith(runtime, StringComparison.Ordinal));
    }

    private static ScriptOptions Options(string path, ScriptInputs inputs, string[] assemblies)
    {
        string folder = Path.GetDirectoryName(path)!;
        var options = ScriptOptions.Default.WithImports(ScriptEnvironment.Imports);
        options = options.WithReferences(assemblies.Select(file => MetadataReference.CreateFromFile(file)));
        options = options.WithSourceResolver(new LoadedFiles(folder, inputs));
        options = options.WithMetadataResolver(new ReferencedFiles(folder, inputs));
        options = options.WithFilePath(path).WithFileEncoding(Encoding.UTF8).WithEmitDebugInformation(true);
        return options.WithOptimizationLevel(OptimizationLevel.Release);
    }

    // CS1701 and CS1702 only say that a library was built for an older .NET.
    private static bool IsWorthWarning(Diagnostic diagnostic) =>
        diagnostic is { Severity: DiagnosticSeverity.Warning, Id: not ("CS1701" or "CS1702") };

    private static InputException NotCompiled(string path, IEnumerable<Diagnostic> diagnostics)
    {
        var errors = diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        var distinct = errors.DistinctBy(error => (error.Id, error.Location.GetLineSpan().StartLinePosition.Line));
        return new(
            $"the script does not compile:\n{string.Join('\n', distinct.Take(MostErrors))}",
            "\nCorrect those places. docs/scripts.md lists what a script can call.",
            path
        );
    }

    private sealed class LoadedFiles(string folder, ScriptInputs inputs) : SourceFileResolver([], folder)
    {
        public override SourceText ReadText(string resolvedPath) =>
            SourceText.From(inputs.Text(resolvedPath), Encoding.UTF8);
    }

    private sealed class ReferencedFiles(string folder, ScriptInputs inputs) : MetadataReferenceResolver
    {
        private readonly ScriptMetadataResolver finder = ScriptMetadataResolver.Default.WithBaseDirectory(folder);

        public override bool ResolveMissingAssemblies => finder.ResolveMissingAssemblies;

        public override PortableExecutableReference? ResolveMissingAssembly(
            MetadataReference definition,
            AssemblyIdentity referenceIdentity
        ) => finder.ResolveMissingAssembly(definition, referenceIdentity);

        public override ImmutableArray<PortableExecutableReference> ResolveReference(
            string reference,
            string? baseFilePath,
            MetadataReferenceProperties properties
        ) => [.. finder.ResolveReference(reference, baseFilePath, properties).Select(AsFirstRead)];

        public override bool Equals(object? other) => ReferenceEquals(this, other);

        public override int GetHashCode() => finder.GetHashCode();

        private PortableExecutableReference AsFirstRead(PortableExecutableReference found) =>
            MetadataReference.CreateFromImage(
                inputs.Assembly(found.FilePath!),
                found.Properties,
                filePath: found.FilePath
            );
    }
}
