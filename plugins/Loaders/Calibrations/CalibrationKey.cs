using System.Text.RegularExpressions;
using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

internal enum Role
{
    None,
    Intrinsics,
    Distortion,
    Rotation,
    Translation,
    Transform,

    // From the camera into the world, or from the second camera into the first.
    InverseRotation,
    InverseTranslation,
    InverseTransform,

    // Without a pose of its own, it is not the origin.
    Unposed,
    Chain,
    Rectification,
    Projection,
    Size,
    Shape,
    Width,
    Height,
    Model,
    Fisheye,
    Name,
}

/// <summary>
/// A key taken apart into what it holds and whose it is: "left_camera_matrix", "mtxL" and "K1" are all intrinsics of a
/// side.
/// </summary>
/// <param name="Side">"left", "right", a number or a word such as "thermal"; null if the key names none.</param>
internal readonly partial record struct CalibrationKey(Role Role, string? Side)
{
    private static readonly string[] Fillers =
    [
        "coefficients",
        "coefficient",
        "parameters",
        "camera",
        "matrix",
        "vector",
        "coeffs",
        "params",
        "stereo",
        "image",
        "frame",
        "coeff",
        "coefs",
        "coef",
        "cam",
        "img",
        "mtx",
        "mat",
        "vec",
    ];

    // In each pair, the camera that usually comes first stands first.
    private static readonly string[] SideWords =
    [
        "left",
        "right",
        "rgb",
        "thermal",
        "color",
        "infrared",
        "colour",
        "lwir",
        "visible",
        "ir",
        "vis",
        "depth",
        "l",
        "r",
        "a",
        "b",
    ];

    /// <param name="allowsOwnNames">Any word at its start or end may name a camera.</param>
    public static CalibrationKey Parse(string key, bool allowsOwnNames = false)
    {
        string plain = Unit().Replace(key, "");
        string undirected = Backwards().Replace(Forwards().Replace(plain, ""), "");
        var parsed = ParseWords(Names.Normalize(undirected));
        if (parsed == default && allowsOwnNames)
            parsed = WithOwnName(undirected);
        if (!Backwards().IsMatch(plain))
            return parsed;
        var role = parsed.Role switch
        {
            Role.Rotation => Role.InverseRotation,
            Role.Translation => Role.InverseTranslation,
            Role.Transform => Role.InverseTransform,
            _ => Role.None,
        };
        return parsed with { Role = role };
    }

    /// <summary>Sorts left before right, and numbers upwards.</summary>
    public static long Rank(string side) =>
        long.TryParse(side, out long number) ? number : Math.Max(0, Array.IndexOf(SideWords, side)) % 2;

    private static CalibrationKey WithOwnName(string key)
    {
        string[] words = Separator().Split(key);
        if (words.Length < 2)
            return default;
        CalibrationKey Without(string side, string[] rest) =>
            new(RoleOf(Names.Normalize(string.Concat(rest))), Names.Normalize(side));
        CalibrationKey[] readings = [Without(words[^1], words[..^1]), Without(words[0], words[1..])];
        return Array.Find(readings, reading => reading.Role != Role.None);
    }

    private static CalibrationKey ParseWords(string name)
    {
        if (RoleOf(name) is not Role.None and var whole)
            return new(whole, null);
        foreach (var (side, rest) in WithoutSide(name))
        {
            if (RoleOf(rest) is not Role.None and var role)
                return new(role, side);
            if (rest is "" or "cam" or "camera")
                return new(Role.None, side);
        }

        return default;
    }

    private static IEnumerable<(string Side, string Remainder)> WithoutSide(string name)
    {
        int first = name.AsSpan().IndexOfAnyInRange('0', '9');
        int last = name.AsSpan().LastIndexOfAnyInRange('0', '9');
        if (first >= 0 && int.TryParse(name.AsSpan(first..(last + 1)), out int number))
            yield return ($"{number}", name.Remove(first, last + 1 - first));
        foreach (string word in SideWords)
        {
            string side = word switch
            {
                "l" => "left",
                "r" => "right",
                _ => word,
            };
            if (name.EndsWith(word, StringComparison.Ordinal))
                yield return (side, name[..^word.Length]);
            int at = name.IndexOf(word, StringComparison.Ordinal);
            if (at == 0 || (at > 0 && word.Length > 2))
                yield return (side, name.Remove(at, word.Length));
        }
    }

    private static Role RoleOf(string name)
    {
        string stem = Fillers.Aggregate(name, (rest, filler) => rest.Replace(filler, ""));
        return stem switch
        {
            "" when name.Contains("mat") || name.Contains("mtx") => Role.Intrinsics,
            "" when name.Contains("coef") => Role.Distortion,
            "unposed" => Role.Unposed,
            "k" or "kk" or "m" or "cm" or "intrinsic" or "intrinsics" => Role.Intrinsics,
            "d" or "kc" or "dist" or "distortion" or "distortions" => Role.Distortion,

            // In "mtxR" and "cam_r", the R is a side.
            "r" when name is "r" or "rmat" or "rmatrix" or "rvec" or "rvector" or "stereor" or "rstereo" =>
                Role.Rotation,
            "om" or "rot" or "rotation" => Role.Rotation,
            "t" or "trans" or "translation" => Role.Translation,
            "rt" or "extrinsic" or "extrinsics" or "transform" or "transformation" => Role.Transform,
            "tcncnm1" => Role.Chain,
            "rectification" => Role.Rectification,
            "p" or "projection" => Role.Projection,
            "size" or "resolution" or "dim" => Role.Size,
            "shape" => Role.Shape,
            "width" or "w" => Role.Width,
            "height" => Role.Height,
            "h" when name != "h" => Role.Height,
            "model" or "distortionmodel" or "distmodel" or "lensmodel" or "distortiontype" => Role.Model,
            "fisheye" or "fisheyemodel" or "isfisheye" => Role.Fisheye,
            "name" => Role.Name,
            _ => Role.None,
        };
    }

    [GeneratedRegex(
        @"(?<=\w)[_ -](in[_ ])?(mm|cm|m|px|pixels|met(er|re)s|millimet(er|re)s|rad)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unit();

    [GeneratedRegex(@"[_ ]?(world[_ ]?(to|2)[_ ]?cam(era)?|w2c|left[_ ]?(to|2)[_ ]?right)", RegexOptions.IgnoreCase)]
    private static partial Regex Forwards();

    [GeneratedRegex(@"[_ ]?(cam(era)?[_ ]?(to|2)[_ ]?world|c2w|right[_ ]?(to|2)[_ ]?left)", RegexOptions.IgnoreCase)]
    private static partial Regex Backwards();

    [GeneratedRegex(@"[_ .-]+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex Separator();
}
