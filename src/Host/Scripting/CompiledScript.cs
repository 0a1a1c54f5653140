using System.Text;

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
    /// <summary>
    /// From the cache if nothing that went into it has changed, else from Roslyn, which is loaded only then.
    /// </summary>
    public static CompiledScript For(string path, ScriptInputs inputs, string cacheFolder, Action<string> warn)
    {
        // The path is in the line numbers, and the host's identity stands for the API.
        string identity =
            $"{path}\n{typeof(ScriptApi).Module.ModuleVersionId}\n{typeof(IPlugin).Module.ModuleVersionId}\n{Environment.Version}";
        string file = Path.Combine(
            cacheFolder,
            $"{Path.GetFileNameWithoutExtension(path)}-{ScriptInputs.Hash(Encoding.UTF8.GetBytes(identity))[..24]}.bin"
        );
        if (TryRead(file, path, inputs) is { } cached)
            return cached;
        var compiled = ScriptCompiler.Compile(path, inputs, warn);
        compiled.TryWrite(file, compiled.Fingerprint(path, inputs));
        return compiled;
    }

    private static CompiledScript? TryRead(string file, string path, ScriptInputs inputs)
    {
        try
        {
            if (!File.Exists(file))
                return null;
            using var reader = new BinaryReader(new MemoryStream(File.ReadAllBytes(file)));
            byte[] Bytes() => Convert.FromBase64String(reader.ReadString());
            var script = new CompiledScript(
                Bytes(),
                Bytes(),
                reader.ReadString().Split('\0', StringSplitOptions.RemoveEmptyEntries),
                reader.ReadString().Split('\0', StringSplitOptions.RemoveEmptyEntries)
            );
            return reader.ReadString() == script.Fingerprint(path, inputs) ? script : null;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or FormatException or InputException)
        {
            return null;
        }
    }

    // Over the image too, so that a damaged cache is compiled again.
    private string Fingerprint(string path, ScriptInputs inputs) =>
        inputs.Fingerprint([path, .. Sources], References) + ScriptInputs.Hash(Image) + ScriptInputs.Hash(Symbols);

    private void TryWrite(string file, string fingerprint)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(file)!);
            string draft = Paths.Temporary(file);
            using (var writer = new BinaryWriter(File.Create(draft)))
            {
                foreach (
                    string part in (string[])
                        [
                            Convert.ToBase64String(Image),
                            Convert.ToBase64String(Symbols),
                            string.Join('\0', Sources),
                            string.Join('\0', References),
                            fingerprint,
                        ]
                )
                    writer.Write(part);
            }

            File.Move(draft, file, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without a writable home, scripts are compiled each time.
        }
    }
}
