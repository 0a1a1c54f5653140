using System.Reflection;

namespace HotPot.Tests.Support;

internal static class Places
{
    public static string Command =>
        Path.Combine(Metadata("HostFolder"), OperatingSystem.IsWindows() ? "hotpot.exe" : "hotpot");

    public static string[] Sample =>
        [
            "--calibration",
            InRepository("samples/calibration.yml"),
            "--left",
            InRepository("samples/rgb.jsonl"),
            "--right",
            InRepository("samples/thermal.npy"),
        ];

    public static SettingTexts SampleSettings =>
        Scratch.Given([.. Sample.Chunk(2).Select(option => $"{option[0]}={option[1]}")]);

    public static string InRepository(string path) => Path.GetFullPath(Path.Combine(Metadata("Repository"), path));

    /// <summary>
    /// A path in the shared material, which is not part of the repository. Without it, the test is skipped.
    /// </summary>
    public static string Shared(string path)
    {
        string root = Environment.GetEnvironmentVariable("HOTPOT_SHARED") ?? InRepository("../shared");
        Assert.SkipUnless(
            Directory.Exists(Path.Combine(root, "cases")),
            "The shared recordings are neither in ../shared nor in HOTPOT_SHARED."
        );
        return Path.GetFullPath(Path.Combine(root, path));
    }

    /// <summary>The options for a folder with calibration.yml, left.csv and right.csv.</summary>
    public static string[] Case(string folder) =>
        [
            "--calibration",
            Path.Combine(folder, "calibration.yml"),
            "--left",
            Path.Combine(folder, "left.csv"),
            "--right",
            Path.Combine(folder, "right.csv"),
        ];

    private static string Metadata(string key) =>
        typeof(Places)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(entry => entry.Key == key)
            .Value!;
}
