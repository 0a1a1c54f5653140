using System.Text;

namespace HotPot.Host.Scripting;

/// <summary>One script's file in the cache.</summary>
internal sealed class ScriptCache(string script, ScriptInputs inputs, string folder)
{
    private const int NameHashLength = 24;

    private readonly string file = Path.Combine(folder, NameFor(script));

    /// <summary>
    /// From the cache if nothing that went into it has changed, else from Roslyn, which is loaded only then.
    /// </summary>
    public CompiledScript GetOrCompile(Action<string> warn)
    {
        if (TryRead() is { } cached)
            return cached;
        var compiled = ScriptCompiler.Compile(script, inputs, warn);
        TryWrite(compiled);
        return compiled;
    }

    // The path is in the line numbers, and the host's identity stands for the API.
    private static string NameFor(string script)
    {
        var host = typeof(ScriptApi).Module.ModuleVersionId;
        var contract = typeof(IPlugin).Module.ModuleVersionId;
        string hash = ScriptInputs.Hash(Encoding.UTF8.GetBytes($"{script}\n{host}\n{contract}\n{Environment.Version}"));
        return $"{Path.GetFileNameWithoutExtension(script)}-{hash[..NameHashLength]}.bin";
    }

    // Over the image too, so that a damaged cache is compiled again.
    private string Fingerprint(CompiledScript compiled) =>
        inputs.Fingerprint([script, .. compiled.Sources], compiled.References)
        + ScriptInputs.Hash(compiled.Image)
        + ScriptInputs.Hash(compiled.Symbols);

    private CompiledScript? TryRead()
    {
        try
        {
            if (!File.Exists(file))
                return null;
            using var reader = new BinaryReader(new MemoryStream(File.ReadAllBytes(file)));
            byte[] image = Convert.FromBase64String(reader.ReadString());
            byte[] symbols = Convert.FromBase64String(reader.ReadString());
            string[] sources = reader.ReadString().Split('\0', StringSplitOptions.RemoveEmptyEntries);
            string[] references = reader.ReadString().Split('\0', StringSplitOptions.RemoveEmptyEntries);
            string fingerprint = reader.ReadString();
            var compiled = new CompiledScript(image, symbols, sources, references);
            return fingerprint == Fingerprint(compiled) ? compiled : null;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or FormatException or InputException)
        {
            return null;
        }
    }

    private void TryWrite(CompiledScript compiled)
    {
        try
        {
            Directory.CreateDirectory(folder);
            using var draft = new Draft(Path.GetFullPath(file));
            using (
                var writer = new BinaryWriter(File.Open(draft.FullName, FileMode.Open, FileAccess.Write, Draft.Sharing))
            )
            {
                writer.Write(Convert.ToBase64String(compiled.Image));
                writer.Write(Convert.ToBase64String(compiled.Symbols));
                writer.Write(string.Join('\0', compiled.Sources));
                writer.Write(string.Join('\0', compiled.References));
                writer.Write(Fingerprint(compiled));
            }

            draft.ReplaceTarget();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without a writable home, scripts are compiled each time.
        }
    }
}
