using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace HotPot.Tests.Support;

/// <summary>Builds the assemblies of strangers' plugins and libraries.</summary>
internal static class Compiling
{
    public static string Contract => typeof(IPlugin).Assembly.Location;

    public static string Library(string path, string source, params string[] references)
    {
        string runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        string[] framework = ["System.Private.CoreLib", "System.Runtime", "System.Collections", "System.Linq"];
        var all = framework.Select(name => Path.Combine(runtime, name + ".dll")).Concat(references);
        var compilation = CSharpCompilation.Create(
            Path.GetFileNameWithoutExtension(path),
            [CSharpSyntaxTree.ParseText("using System; using System.Collections.Generic; " + source)],
            all.Select(file => MetadataReference.CreateFromFile(file)),
            new(OutputKind.DynamicallyLinkedLibrary)
        );
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var result = compilation.Emit(path);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return path;
    }
}
