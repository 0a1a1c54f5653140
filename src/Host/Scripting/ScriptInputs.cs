using System.Security.Cryptography;
using System.Text;

namespace HotPot.Host.Scripting;

/// <summary>
/// The files that go into a script. Each is read once, so the compiler, the cache's fingerprint and the stored session
/// all see one version of it, whatever an editor saves meanwhile.
/// </summary>
internal sealed class ScriptInputs
{
    private readonly Dictionary<string, string> texts = [];
    private readonly Dictionary<string, byte[]> assemblies = [];
    private readonly Lock reading = new();

    public static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>In whatever encoding it was saved.</summary>
    public string Text(string path) => Once(texts, path, ReadText);

    public byte[] Assembly(string path) => Once(assemblies, path, File.ReadAllBytes);

    public string Fingerprint(IEnumerable<string> sources, IEnumerable<string> references)
    {
        var contents = sources.Select(Text).Select(Encoding.UTF8.GetBytes).Concat(references.Select(Assembly));
        return string.Concat(contents.Select(Hash));
    }

    private static string ReadText(string path)
    {
        using var text = new InputFile(path).OpenText();
        return text.ReadToEnd();
    }

    private T Once<T>(Dictionary<string, T> known, string path, Func<string, T> read)
    {
        string fullPath = Path.GetFullPath(path);
        lock (reading)
        {
            if (!known.ContainsKey(fullPath))
                known[fullPath] = read(path);
            return known[fullPath];
        }
    }
}
