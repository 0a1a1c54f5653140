using System.Diagnostics;
using HotPot.Host.Checking;
using HotPot.Host.Output;
using HotPot.Host.Scripting;
using HotPot.Tests.Support.Samples;

namespace HotPot.Tests.Support;

/// <summary>A test with a folder of its own, in which it runs the built command or the pipeline.</summary>
public abstract class Scratch : IDisposable
{
    static Scratch() =>
        Environment.SetEnvironmentVariable("HOTPOT_HOME", Path.Combine(AppContext.BaseDirectory, "no-home"));

    protected Scratch() => Workspace = new(At("hotpot.db"), [], Warnings.Add);

    internal static PluginCatalogue Plugins => field ??= PluginCatalogue.Discover([], Assert.Fail);

    internal Workspace Workspace { get; }

    protected string Folder { get; } = Directory.CreateTempSubdirectory("hotpot-").FullName;

    protected List<string> Warnings { get; } = [];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllBytes(At(name), bytes);
        return At(name);
    }

    /// <returns>The paths of its files.</returns>
    internal string[] Write(string folder, Sample sample) =>
        [.. sample.Files().Select(file => Write($"{folder}/{file.Name}", file.Bytes))];

    protected Process Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["HOTPOT_HOME"] = At("home");
        start.Environment["LC_ALL"] = program == Places.Command ? "de_DE.UTF-8" : "C";
        start.Environment.Remove("HOTPOT_DB");
        return Process.Start(start)!;
    }

    /// <summary>A process inherits that Ctrl-C is ignored, as it is when the tests run in the background.</summary>
    protected Process StartInterruptible(params string[] arguments)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs GNU env and kill.");
        return Start("env", ["--default-signal=INT", Places.Command, .. arguments]);
    }

    internal Outcome HotPot(params string[] arguments) => Outcome.Of(Start(Places.Command, arguments));

    /// <summary>
    /// Runs a script with the built command, from a cache that is filled here. Starting the compiler takes seconds,
    /// and this way the tests share one start.
    /// </summary>
    internal Outcome RunScript(string path, params string[] arguments) =>
        HotPot(["run", Precompiled(path), .. arguments]);

    internal string Precompiled(string script)
    {
        new ScriptCache(script, new ScriptInputs(), At("home/cache")).GetOrCompile(Warnings.Add);
        return script;
    }

    internal Outcome Shell(string commands) => Outcome.Of(Start("bash", "-c", commands, Places.Command));

    /// <summary>Runs shell commands, in which "$0" is the built command, with mounts of their own.</summary>
    internal Process StartWithOwnMounts(string commands)
    {
        const string Unshare = "unshare --map-root-user --mount";
        Assert.SkipUnless(OperatingSystem.IsLinux() && Shell($"{Unshare} true").Code == 0, "Needs mount namespaces.");
        return Start("bash", "-c", $"exec {Unshare} bash -c \"$1\" \"$0\"", Places.Command, commands);
    }

    internal void Signal(Process process, string name) => Shell($"kill -{name} {process.Id}").Succeeded();

    internal static void SkipUnlessInstalled(string program)
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        Assert.SkipUnless(
            folders.Any(folder => File.Exists(Path.Combine(folder, program))),
            $"{program} is not installed."
        );
    }

    /// <summary>Polls. The limit is there to fail a hang, not to time anything.</summary>
    internal static void WaitUntil(Func<bool> condition)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(1), "It never happened.");
            Thread.Sleep(30);
        }
    }

    /// <summary>The rows of a CSV without quotes, by column name.</summary>
    internal static List<Dictionary<string, string>> ReadTable(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return [.. lines[1..].Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    /// <summary>Settings written NAME=VALUE.</summary>
    internal static SettingTexts Given(params string[] settings) => SettingTexts.None.Changed(settings);

    internal static SettingTexts InFolder(string folder) =>
        Given(
            $"calibration={folder}/calibration.yml",
            $"left={folder}/left.csv",
            $"right={folder}/right.csv",
            $"truth={folder}/truth.csv"
        );

    internal StoredRun Match(SettingTexts settings) => new Runner(Workspace, default).Start(settings);

    internal RunStore RunsIn(string database) => new Workspace(At(database), [], Warnings.Add).Runs;

    /// <summary>One side's frames as the pipeline gets them, before any scaling.</summary>
    internal List<SourceFrame> Load(string path, params string[] settings)
    {
        var parsed = new RunSettings(Given([$"left={path}", .. settings]));
        var context = Workspace.ForReading(default);
        var files = new LandmarkFiles(parsed.Views[0], parsed, context);
        return [.. new LandmarkSource(files, skipsBadFiles: false, context).ReadAll()];
    }

    internal static StereoRig LoadRig(params string[] settings) => LoadRig(warn: _ => { }, settings);

    internal static StereoRig LoadRig(Action<string> warn, string[] settings)
    {
        var parsed = new RunSettings(Given(settings));
        return new ViewGeometry(new CalibrationFiles(parsed, Plugins, warn).Arrange(parsed), Mappings: []).Rig;
    }

    internal static StereoRig RigIn(params string[] files) => LoadRig([.. files.Select(file => $"calibration={file}")]);

    /// <summary>The message with which an input is refused.</summary>
    internal static string Refusal(Action use) => Assert.Throws<InputException>(use).Message;

    /// <summary>The remedy that asks for these settings.</summary>
    internal static string Adding(string[] settings) =>
        $"Add --{string.Join(" and add --", settings).Replace('=', ' ')}.";

    internal static SceneMatcher MatcherFor(StereoRig rig, params string[] settings) =>
        new(rig, new Method(new(Given(settings)), Plugins, Assert.Fail));

    internal OpenRecording Open(SettingTexts settings) => Job.Open(settings, Workspace, default).Recording;

    internal IReadOnlyList<Finding> Findings(SettingTexts settings) =>
        new CheckReport(Job.Open(settings, Workspace, default), Plugins, default).Findings;

    internal void ExportTo(string path, StoredRun run, StoredRun? other = null, params string[] options)
    {
        var request = new ExportRequest(path) { Other = other, Options = options };
        new ExportTarget(request, SettingTexts.None, Workspace).Write(run, default);
    }
}
