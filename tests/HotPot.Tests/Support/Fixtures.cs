using System.IO.Compression;

namespace HotPot.Tests.Support;

/// <summary>Files as released versions wrote them. They are never made again.</summary>
internal static class Fixtures
{
    public static string PathOf(string name) => Places.InRepository($"tests/HotPot.Tests/Fixtures/{name}");

    public static void Unpack(string name, string target)
    {
        using var packed = new GZipStream(File.OpenRead(PathOf($"{name}.gz")), CompressionMode.Decompress);
        using var file = File.Create(target);
        packed.CopyTo(file);
    }
}
