using System.Runtime.InteropServices;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;
using Microsoft.CodeAnalysis.Scripting;

namespace HotPot.Host.Scripting;

internal static class ScriptCompiler
{
    public static CompiledScript Compile(string path, string source, Action<string> warn)
    {
        string folder = Path.GetDirectoryName(path)!, runtime = RuntimeEnvironment.GetRuntimeDirectory();
        var framework = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator).Where(file => file.StartsWith(runtime, StringComparison.Ordinal));
        string[] given = [.. framework, .. ScriptEnvironment.Assemblies];
        var options = ScriptOptions.Default
            .WithReferences(given.Select(file => MetadataReference.CreateFromFile(file)))
            .WithImports(ScriptEnvironment.Imports)
            .WithSourceResolver(new AnyEncoding(folder))
            .WithMetadataResolver(ScriptMetadataResolver.Default.WithBaseDirectory(folder))
            .WithFilePath(path).WithFileEncoding(Encoding.UTF8).WithEmitDebugInformation(true)
            .WithOptimizationLevel(OptimizationLevel.Release);
        var compilation = CSharpScript.Create<object>(source, options).GetCompilation();
        using MemoryStream image = new(), symbols = new();
        var result = compilation.Emit(image, symbols, options: new(debugInformationFormat: DebugInformationFormat.PortablePdb));
        if (!result.Success)
        {
            var errors = result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Take(20);
            throw new InputException($"the script does not compile:\n{string.Join('\n', errors)}", "\nCorrect those places. docs/scripts.md lists what a script can call.", path);
        }

        // CS1701 and CS1702 only say that a library was built for an older .NET.
        foreach (var warning in result.Diagnostics.Where(diagnostic => diagnostic is { Severity: DiagnosticSeverity.Warning, Id: not ("CS1701" or "CS1702") })) warn($"{warning}");
        var references = compilation.DirectiveReferences.OfType<PortableExecutableReference>().Select(reference => reference.FilePath!).Except(given);
        return new(image.ToArray(), symbols.ToArray(), [.. compilation.SyntaxTrees.Select(tree => tree.FilePath).Where(file => file != path)], [.. references]);
    }

    private sealed class AnyEncoding(string folder) : SourceFileResolver([], folder)
    {
        public override SourceText ReadText(string resolvedPath) =>
            SourceText.From(ScriptEnvironment.ReadSource(resolvedPath), Encoding.UTF8);
    }
}
