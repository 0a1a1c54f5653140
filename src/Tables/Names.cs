namespace HotPot.Tables;

/// <summary>What columns and keys are called, by rule. All tests take a <see cref="Normalize"/>d name.</summary>
internal static class Names
{
    private const int MostListed = 8;

    private static readonly string[] Counters =
    [
        "",
        "id",
        "ids",
        "idx",
        "index",
        "indices",
        "number",
        "numbers",
        "num",
        "no",
        "nr",
        "count",
        "name",
    ];

    private static readonly string[] Confidences =
    [
        "confidence",
        "confidences",
        "conf",
        "confs",
        "score",
        "scores",
        "likelihood",
        "likelihoods",
        "probability",
        "probabilities",
        "prob",
        "probs",
        "visibility",
        "visibilities",
        "visible",
        "vis",
    ];

    private static readonly string[] OfPoints = ["", "keypoint", "kpt", "kp", "point", "landmark", "lm", "joint"];

    /// <summary>Lower case letters and digits, without a remark in brackets: "Frame No. (px)" is "frameno".</summary>
    public static string Normalize(string name)
    {
        // Most keys are so already, and a table's rows repeat them by the million.
        if (!name.AsSpan().ContainsAnyExceptInRange('a', 'z'))
            return name;

        int bracket = name.AsSpan().IndexOfAny('(', '[');
        return LettersAndDigits(
            bracket > 0 && name.AsSpan(bracket).IndexOfAnyInRange('0', '9') < 0 && !IsTime(LettersAndDigits(name))
                ? name[..bracket]
                : name
        );
    }

    /// <summary>The first few, in quotes, for a message.</summary>
    public static string Listed(IEnumerable<string> names)
    {
        var first = names.Distinct().Take(MostListed + 1).ToList();
        string listed = string.Join(", ", first.Take(MostListed).Select(name => $"'{name}'"));
        return first.Count > MostListed ? listed + ", …" : listed;
    }

    public static bool IsFrame(string name) => Counts(name, "frame", "sync");

    public static bool IsImage(string name) =>
        name is "imagepath" or "imagefile" or "filepath" or "path" || Counts(name, "image", "img", "file");

    public static bool IsObject(string name) =>
        Counts(name, "object", "obj", "face", "person", "hand", "pose", "track", "instance");

    /// <summary>In an object's own map, where "face", "hand" and "pose" are its parts.</summary>
    public static bool IsObjectId(string name) =>
        name == "id" || (IsObject(name) && name is not ("face" or "hand" or "pose"));

    /// <summary>An object, or else whom the whole recording shows.</summary>
    public static bool IsIndividual(string name) =>
        Counts(
            name,
            "animal",
            "individual",
            "individuals",
            "subject",
            "participant",
            "patient",
            "tracker",
            "identity",
            "inst",
            "mouse"
        );

    public static bool IsPoint(string name) =>
        Counts(
            name,
            "point",
            "pt",
            "landmark",
            "lm",
            "keypoint",
            "kpt",
            "kp",
            "joint",
            "corner",
            "bodypart",
            "bodyparts"
        );

    public static bool IsCamera(string name) => name == "port" || Counts(name, "camera", "cam", "view");

    /// <summary>Of one point or of many: "score", "keypoint_scores", "kp_conf".</summary>
    public static bool IsConfidence(string name)
    {
        foreach (string word in Confidences)
        {
            bool endsWithWord = name.EndsWith(word, StringComparison.Ordinal);
            if (endsWithWord && OfPoints.Contains(name[..^word.Length].TrimEnd('s')))
                return true;
        }

        return false;
    }

    /// <summary>A letter that is a confidence if it stands beside x and y.</summary>
    public static bool IsConfidenceLetter(string name) => name is "c" or "p";

    public static bool IsTime(string name) =>
        TimeSuffix(name) is { } suffix && (suffix == "" || TimeUnit(name) is not null);

    /// <summary>Seconds in the unit that a time's name ends with.</summary>
    public static double? TimeUnit(string name) =>
        TimeSuffix(name) switch
        {
            "s" or "sec" or "secs" or "seconds" => 1,
            "ms" or "msec" or "millis" or "milliseconds" => 1e-3,
            "us" or "µs" or "usec" or "micros" or "microseconds" => 1e-6,
            "ns" or "nsec" or "nanoseconds" => 1e-9,
            _ => null,
        };

    private static string? TimeSuffix(string name)
    {
        if (name is "t" or "ts")
            return "";
        foreach (string stem in (ReadOnlySpan<string>)["frametimestamp", "frametime", "timestamp", "time"])
        {
            if (name.StartsWith(stem, StringComparison.Ordinal))
                return name[stem.Length..];
        }

        return null;
    }

    private static bool Counts(string name, params ReadOnlySpan<string> nouns)
    {
        foreach (string noun in nouns)
        {
            if (name.StartsWith(noun, StringComparison.Ordinal) && Array.IndexOf(Counters, name[noun.Length..]) >= 0)
                return true;
        }

        return false;
    }

    private static string LettersAndDigits(string name)
    {
        Span<char> kept = stackalloc char[256];
        int count = 0;
        foreach (char c in name)
        {
            if (!char.IsLetterOrDigit(c) || count == kept.Length)
                continue;
            kept[count] = char.ToLowerInvariant(c);
            count++;
        }

        return kept[..count].SequenceEqual(name) ? name : new(kept[..count]);
    }
}
