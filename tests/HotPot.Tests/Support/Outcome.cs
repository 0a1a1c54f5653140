using System.Diagnostics;
using System.Text.Json;

namespace HotPot.Tests.Support;

/// <summary>How a process ended.</summary>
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
