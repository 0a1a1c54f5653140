using System.Reflection;
using System.Runtime.Loader;

namespace HotPot.Host.Scripting;

/// <summary>A script as an assembly, with the files that went into it.</summary>
/// <param name="Sources">The files that it loads.</param>
/// <param name="References">The assemblies that it names with #r.</param>
internal sealed record CompiledScript(
    byte[] Image,
    byte[] Symbols,
    IReadOnlyList<string> Sources,
    IReadOnlyList<string> References
)
{
    public Assembly Load()
    {
        var context = new AssemblyLoadContext("script");
        context.Resolving += (_, name) => FileOf(name) is { } file ? context.LoadFromAssemblyPath(file) : null;
        return context.LoadFromStream(new MemoryStream(Image), new MemoryStream(Symbols));
    }

    // A referenced assembly's own dependencies lie beside it.
    private string? FileOf(AssemblyName wanted)
    {
        var beside = References.Select(file => Path.Combine(Path.GetDirectoryName(file)!, wanted.Name + ".dll"));
        var candidates = References.Concat(beside.Where(File.Exists));
        return candidates.FirstOrDefault(file => AssemblyName.GetAssemblyName(file).Name == wanted.Name);
    }
}
