using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.CodeAnalysis.Text;

namespace HotPot.Host.Scripting;

internal static class ScriptCompiler
{
    public static CompiledScript Compile(string path, ScriptInputs inputs, Action<string> warn)
    {
        string source = inputs.Text(path);
        string folder = Path.GetDirectoryName(path)!;
        string runtime = RuntimeEnvironment.GetRuntimeDirectory();
        var framework = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(file => file.StartsWith(runtime, StringComparison.Ordinal));
        string[] given = [.. framework, .. ScriptEnvironment.Assemblies];
        var options = ScriptOptions
            .Default.WithReferences(given.Select(file => MetadataReference.CreateFromFile(file)))
            .WithImports(ScriptEnvironment.Imports)
            .WithSourceResolver(new LoadedFiles(folder, inputs))
            .WithMetadataResolver(new ReferencedFiles(ScriptMetadataResolver.Default.WithBaseDirectory(folder), inputs))
            .WithFilePath(path)
            .WithFileEncoding(Encoding.UTF8)
            .WithEmitDebugInformation(true)
            .WithOptimizationLevel(OptimizationLevel.Release);
        var compilation = CSharpScript.Create<object>(WithLineMarks(source), options).GetCompilation();
        using MemoryStream image = new();
        using MemoryStream symbols = new();
        var result = compilation.Emit(
            image,
            symbols,
            options: new(debugInformationFormat: DebugInformationFormat.PortablePdb)
        );
        if (!result.Success)
        {
            // The marks shift columns, so the errors are those of the source as written.
            var errors = CSharpScript
                .Create<object>(source, options)
                .Compile()
                .AddRange(result.Diagnostics)
                .DistinctBy(diagnostic => (diagnostic.Id, diagnostic.Location.GetLineSpan().StartLinePosition.Line))
                .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
                .Take(20);
            throw new InputException(
                $"the script does not compile:\n{string.Join('\n', errors)}",
                "\nCorrect those places. docs/scripts.md lists what a script can call.",
                path
            );
        }

        // CS1701 and CS1702 only say that a library was built for an older .NET.
        foreach (
            var warning in result.Diagnostics.Where(diagnostic =>
                diagnostic is { Severity: DiagnosticSeverity.Warning, Id: not ("CS1701" or "CS1702") }
            )
        )
            warn($"{warning}");
        var references = compilation
            .DirectiveReferences.OfType<PortableExecutableReference>()
            .Select(reference => reference.FilePath!)
            .Except(given);
        return new(
            image.ToArray(),
            symbols.ToArray(),
            [.. compilation.SyntaxTrees.Select(tree => tree.FilePath).Where(file => file != path)],
            [.. references]
        );
    }

    // Optimised code loses the line of an index that is out of range. So each top-level statement that indexes notes
    // its line first.
    private static string WithLineMarks(string source)
    {
        var tree = CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(kind: SourceCodeKind.Script));
        var root = tree.GetCompilationUnitRoot();
        var statements = root.DescendantNodes(node =>
                node
                    is CompilationUnitSyntax
                        or GlobalStatementSyntax
                        or StatementSyntax
                        and not LocalFunctionStatementSyntax
            )
            .Where(node =>
                node is GlobalStatementSyntax
                || node is FieldDeclarationSyntax { Modifiers: [] }
                || node is StatementSyntax { Parent: BlockSyntax }
            )
            .Where(node => node.DescendantNodes().OfType<ElementAccessExpressionSyntax>().Any())
            .ToList();
        if (statements.Count == 0)
            return source;
        var marked = new StringBuilder(source);
        foreach (var node in statements.AsEnumerable().Reverse())
            marked.Insert(
                node.SpanStart,
                $"{ScriptEnvironment.LineMark} = {tree.GetLineSpan(node.Span).StartLinePosition.Line + 1}; "
            );
        return marked.Insert(root.Members[0].SpanStart, $"static int {ScriptEnvironment.LineMark}; ").ToString();
    }

    private sealed class LoadedFiles(string folder, ScriptInputs inputs) : SourceFileResolver([], folder)
    {
        public override SourceText ReadText(string resolvedPath) =>
            SourceText.From(inputs.Text(resolvedPath), Encoding.UTF8);
    }

    private sealed class ReferencedFiles(MetadataReferenceResolver finder, ScriptInputs inputs)
        : MetadataReferenceResolver
    {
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
