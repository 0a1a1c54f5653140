using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
using HotPot.Host.Store;

namespace HotPot.Host.Scripting;

internal static class ScriptRunner
{
    private const string ScriptClass = "Submission#0";

    // How long a script that was told to stop may take to notice, as it does at its next call of the API.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    /// <summary>Runs a script as a session. The result is the number that it returns, if any.</summary>
    public static (SessionRecord Session, int? Result, bool HasFailedFrames) Run(
        string script,
        IReadOnlyList<string> arguments,
        Workspace workspace,
        CancellationToken cancel
    )
    {
        var inputs = new ScriptInputs();
        string source = inputs.Text(script);
        string path = Path.GetFullPath(script);
        var compiled = CompiledScript.For(path, inputs, UserFolders.Cache, workspace.Warn);
        cancel.ThrowIfCancellationRequested();
        string everything =
            source + string.Concat(compiled.Sources.Select(file => $"\n// ---- {file}\n{inputs.Text(file)}"));
        using var session = new ScriptSession(new(path, everything, arguments), workspace, cancel);
        var assembly = Load(compiled);
        try
        {
            var main = assembly
                .GetType(ScriptClass)!
                .GetMethod("<Factory>")!
                .CreateDelegate<Func<object?[], Task<object?>>>();
            var running = Task.Factory.StartNew(() => main(new object?[2]), TaskCreationOptions.LongRunning).Unwrap();
            Task.WaitAny([running, Task.Delay(Timeout.Infinite, cancel)], CancellationToken.None);
            Task.WaitAny([running], Grace);
            cancel.ThrowIfCancellationRequested();
            int? result = running.GetAwaiter().GetResult() as int?;
            session.Close(result is null or 0 ? RunRecord.Finished : RunRecord.Failed);
            return (session.Record, result, session.HasFailedFrames);
        }
        catch (Exception error)
        {
            session.Close(cancel.IsCancellationRequested ? RunRecord.Interrupted : RunRecord.Failed);
            if (cancel.IsCancellationRequested)
                throw;
            throw Located(error, assembly, path);
        }
    }

    private static Assembly Load(CompiledScript script)
    {
        // A referenced assembly's own dependencies lie beside it.
        var context = new AssemblyLoadContext("script");
        context.Resolving += (_, name) =>
            script
                .References.Concat(
                    script
                        .References.Select(file => Path.Combine(Path.GetDirectoryName(file)!, name.Name + ".dll"))
                        .Where(File.Exists)
                )
                .FirstOrDefault(file => AssemblyName.GetAssemblyName(file).Name == name.Name)
                is { } found
                ? context.LoadFromAssemblyPath(found)
                : null;
        return context.LoadFromStream(new MemoryStream(script.Image), new MemoryStream(script.Symbols));
    }

    // The script's innermost line, and the lines that led there, in place of a stack trace.
    private static Exception Located(Exception error, Assembly script, string path)
    {
        if (error is AggregateException { InnerException: { } first })
            error = first;
        static IEnumerable<Exception> Causes(Exception? cause) =>
            cause is null ? [] : Causes(cause.InnerException).Append(cause);
        var frames = Causes(error)
            .SelectMany(cause => new StackTrace(cause, fNeedFileInfo: true).GetFrames())
            .Where(frame => frame.GetMethod()?.Module.Assembly == script)
            .ToList();
        string[] places =
        [
            .. frames
                .Where(frame => frame.GetFileLineNumber() > 0)
                .Select(frame => $"{frame.GetFileName()}({frame.GetFileLineNumber()})")
                .Distinct(),
        ];
        if (
            error is IndexOutOfRangeException
            && frames.FirstOrDefault()?.GetMethod()?.DeclaringType?.Name.Contains("<Initialize>") == true
            && script
                .GetType(ScriptClass)!
                .GetField(
                    ScriptEnvironment.LineMark,
                    BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic
                )
                ?.GetValue(null)
                is int line
                    and > 0
        )
        {
            places = [$"{path}({line})"];
        }

        string place = places.FirstOrDefault(path);
        string callers = string.Concat(places.Skip(1).Take(5).Select(caller => $"\n  called from {caller}"));
        return error is InputException bad
            ? bad.In(place)
            : new InvalidOperationException($"{place}: {error.Message} ({error.GetType().Name}){callers}", error);
    }
}
