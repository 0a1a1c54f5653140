using System.Diagnostics;
using System.Reflection;

namespace HotPot.Host.Scripting;

/// <summary>
/// Gives an error the script's innermost line, and the lines that led there, in place of a stack trace.
/// </summary>
internal static class ScriptErrors
{
    private const int MostCallers = 5;

    public static Exception Located(Exception error, Assembly script, string path)
    {
        if (error is AggregateException { InnerException: { } first })
            error = first;
        var places = Places(error, script, path);
        string place = places.FirstOrDefault(path);
        if (error is InputException bad)
            return bad.In(place);
        string callers = string.Concat(places.Skip(1).Take(MostCallers).Select(caller => $"\n  called from {caller}"));
        return new InvalidOperationException($"{place}: {error.Message} ({error.GetType().Name}){callers}", error);
    }

    private static List<string> Places(Exception error, Assembly script, string path)
    {
        var all = InnermostFirst(error).SelectMany(cause => new StackTrace(cause, fNeedFileInfo: true).GetFrames());
        var frames = all.Where(frame => frame.GetMethod()?.Module.Assembly == script).ToList();
        bool isAtTopLevel = frames.FirstOrDefault()?.GetMethod()?.DeclaringType?.Name.Contains("<Initialize>") == true;
        if (error is IndexOutOfRangeException && isAtTopLevel && MarkedLine(script) is > 0 and var line)
            return [$"{path}({line})"];
        var located = frames.Where(frame => frame.GetFileLineNumber() > 0);
        return [.. located.Select(frame => $"{frame.GetFileName()}({frame.GetFileLineNumber()})").Distinct()];
    }

    private static IEnumerable<Exception> InnermostFirst(Exception? error) =>
        error is null ? [] : InnermostFirst(error.InnerException).Append(error);

    private static int? MarkedLine(Assembly script)
    {
        const BindingFlags AnyStatic = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        var mark = script.GetType(ScriptEnvironment.ScriptClass)!.GetField(ScriptEnvironment.LineMark, AnyStatic);
        return mark?.GetValue(null) as int?;
    }
}
