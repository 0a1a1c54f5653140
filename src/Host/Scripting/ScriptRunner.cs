using System.Reflection;
using HotPot.Host.Running;
using HotPot.Host.Store;

namespace HotPot.Host.Scripting;

/// <param name="Returned">The number that the script returned, if any.</param>
internal sealed record ScriptOutcome(SessionRecord Session, int? Returned, bool HasFailedFrames);

internal static class ScriptRunner
{
    // How long a script that was told to stop may take to notice, as it does at its next call of the API.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    /// <summary>Runs a script as a session.</summary>
    public static ScriptOutcome Run(
        string script,
        IReadOnlyList<string> arguments,
        Workspace workspace,
        CancellationToken cancel
    )
    {
        var inputs = new ScriptInputs();
        string source = inputs.Text(script);
        string path = Path.GetFullPath(script);
        var compiled = new ScriptCache(path, inputs, UserFolders.Cache).GetOrCompile(workspace.Warn);
        cancel.ThrowIfCancellationRequested();

        string loaded = string.Concat(compiled.Sources.Select(file => $"\n// ---- {file}\n{inputs.Text(file)}"));
        using var session = new ScriptSession(new(path, source + loaded, arguments), workspace, cancel);
        var assembly = compiled.Load();
        try
        {
            int? returned = Execute(assembly, cancel);
            session.Close(returned is null or 0 ? Status.Finished : Status.Failed);
            return new(session.Record, returned, session.HasFailedFrames);
        }
        catch (Exception error)
        {
            session.Close(cancel.IsCancellationRequested ? Status.Interrupted : Status.Failed);
            if (cancel.IsCancellationRequested)
                throw;
            throw ScriptErrors.Located(error, assembly, path);
        }
    }

    // Roslyn's entry point takes a slot for the host's object and one for the script's.
    private static int? Execute(Assembly assembly, CancellationToken cancel)
    {
        var factory = assembly.GetType(ScriptEnvironment.ScriptClass)!.GetMethod("<Factory>")!;
        var main = factory.CreateDelegate<Func<object?[], Task<object?>>>();
        var running = Task.Factory.StartNew(() => main(new object?[2]), TaskCreationOptions.LongRunning).Unwrap();
        Task.WaitAny([running, Task.Delay(Timeout.Infinite, cancel)], CancellationToken.None);
        Task.WaitAny([running], Grace);
        cancel.ThrowIfCancellationRequested();
        return running.GetAwaiter().GetResult() as int?;
    }
}
