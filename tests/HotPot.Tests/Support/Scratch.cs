using System.Diagnostics;
using System.Text.Json;
using HotPot.Host;
using HotPot.Host.Inputs;
using HotPot.Host.Pipeline;
using HotPot.Host.Plugins;
using HotPot.Host.Scripting;
using HotPot.Host.Store;

namespace HotPot.Tests;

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

    protected Process Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        (start.Environment["HOTPOT_HOME"], start.Environment["LC_ALL"]) = (
            At("home"),
            program == Places.Command ? "de_DE.UTF-8" : "C"
        );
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
        CompiledScript.For(script, new ScriptInputs(), At("home/cache"), Warnings.Add);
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

    /// <summary>Settings written NAME=VALUE.</summary>
    internal static Settings Given(params string[] settings) => Settings.None.Changed(settings);

    internal static Settings InFolder(string folder) =>
        Given(
            $"calibration={folder}/calibration.yml",
            $"left={folder}/left.csv",
            $"right={folder}/right.csv",
            $"truth={folder}/truth.csv"
        );

    internal StoredRun Match(Settings settings) => new Runner(Workspace, default).Start(settings);

    /// <summary>One side's frames as the pipeline gets them, before any scaling.</summary>
    internal List<SourceFrame> Load(string path, params string[] settings)
    {
        var source = new LandmarkSource(
            new("left", Given([$"left={path}", .. settings]), Workspace),
            false,
            Warnings.Add,
            default
        );
        return [.. source.Read([.. source.Stamps.Select(stamp => stamp.Number)])];
    }

    internal StereoRig LoadRig(params string[] settings) =>
        new RigLoading(Given(settings), Workspace).Arrange(Given(settings)).Rig;
}

internal sealed record Outcome(int Code, string Output, string Errors)
{
    public JsonElement Json => JsonDocument.Parse(Succeeded().Output).RootElement;

    public static Outcome Of(Process process)
    {
        using (process)
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
                process.Kill(entireProcessTree: true);
            return new(process.ExitCode, output.Result, errors.Result);
        }
    }

    public Outcome Succeeded() => Exited(0);

    /// <summary>Asserts the exit code, that no stack trace shows, and that standard error has all the words.</summary>
    public Outcome Exited(int code, params string[] words)
    {
        Assert.True(Code == code, $"Exit code {Code} instead of {code}:\n{Errors}\n{Output}");
        Assert.DoesNotContain("   at ", Errors);
        Assert.All(words, word => Assert.Contains(word, Errors));
        return this;
    }
}
