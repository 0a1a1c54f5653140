namespace HotPot.Host.Scripting;

/// <summary>A script's settings, each written NAME=VALUE.</summary>
internal sealed class Assignments(string[] texts)
{
    public string[] All(string name)
    {
        var own = texts.Where(text => text.StartsWith(name + "=", StringComparison.Ordinal));
        return [.. own.Select(text => text[(name.Length + 1)..])];
    }

    public string? Last(string name) => All(name).LastOrDefault();

    public string[] Without(params string[] names) => Array.FindAll(texts, text => !names.Contains(text.Split('=')[0]));
}
