using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

/// <summary>
/// A key taken apart into what it holds and whose it is: "left_camera_matrix", "mtxL" and "K1" are all intrinsics of a
/// side.
/// </summary>
/// <param name="Side">"left", "right", a number or a word such as "thermal"; null if the key names none.</param>
internal readonly record struct CalibrationKey(Role Role, string? Side)
{
    // In words.
    private const int LongestName = 4;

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

    /// <summary>Of a pose from one named camera into another.</summary>
    public KeyDirection? Link { get; private init; }

    /// <param name="allowsOwnNames">Any words at its start or end may name a camera.</param>
    public static CalibrationKey Parse(string key, bool allowsOwnNames = false)
    {
        string plain = key[..^KeyWords.UnitOf(key).Length];
        var parsed = ParseWords(Names.Normalize(plain));
        if (parsed == default)
            parsed = WithDirection(plain);

        // What looks like a unit may be all that says the role, as in "left_M".
        if (parsed.Role == Role.None && plain != key && Parse(Names.Normalize(key)) is { Role: not Role.None } whole)
            return whole;

        return parsed == default && allowsOwnNames ? WithOwnName(plain) : parsed;
    }

    /// <summary>The side that a camera's name stands for: "1" for "cam1".</summary>
    public static string SideOf(string name) => ParseWords(name) is { Role: Role.None, Side: { } side } ? side : name;

    /// <summary>For the same pose the other way.</summary>
    public static Role Inverse(Role role) =>
        role switch
        {
            Role.Rotation => Role.InverseRotation,
            Role.Translation => Role.InverseTranslation,
            Role.Transform => Role.InverseTransform,
            _ => role,
        };

    /// <summary>Sorts left before right, and numbers upwards.</summary>
    public static long Rank(string side) =>
        long.TryParse(side, out long number) ? number : Math.Max(0, Array.IndexOf(SideWords, side)) % 2;

    private static CalibrationKey WithOwnName(string key)
    {
        string[] words = KeyWords.Of(key);
        CalibrationKey Without(string[] name, string[] rest) => new(RoleOf(string.Concat(rest)), string.Concat(name));
        IEnumerable<CalibrationKey> Readings(int length) =>
            [Without(words[^length..], words[..^length]), Without(words[..length], words[length..])];

        var shortestNameFirst = Enumerable.Range(1, Math.Clamp(words.Length - 1, 0, LongestName)).SelectMany(Readings);
        return shortestNameFirst.FirstOrDefault(reading => reading.Role != Role.None);
    }

    private static CalibrationKey WithDirection(string key)
    {
        // In "my_cam_T_vec", what follows the T is no camera.
        static bool NamesTwoFrames((KeyDirection Direction, string Role) reading) =>
            RoleOf(reading.Role + reading.Direction.From) == Role.None;

        var readings = KeyDirection.Readings(key).Concat(KeyDirection.AroundRole(key).Where(NamesTwoFrames));
        foreach (var (direction, others) in readings)
        {
            var (role, side) = others is "" or "pose" or "matrix" ? new(Role.Transform, null) : ParseWords(others);
            var (from, to) = direction;
            string camera = KeyDirection.IsWorld(from) ? to : from;
            bool isOwn = KeyDirection.IsOwn(camera);
            if (role is not (Role.Rotation or Role.Translation or Role.Transform) || (side is not null && !isOwn))
                continue;

            if (!KeyDirection.IsWorld(from) && !KeyDirection.IsWorld(to))
                return new(role, null) { Link = direction };

            return new(KeyDirection.IsWorld(from) ? role : Inverse(role), isOwn ? side : SideOf(camera));
        }

        return default;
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
            "d" or "kc" or "dist" or "distort" or "distortion" or "distortions" or "distorsion" => Role.Distortion,

            // In "mtxR" and "cam_r", the R is a side.
            "r" when name is "r" or "rmat" or "rmatrix" or "rvec" or "rvector" or "stereor" or "rstereo" =>
                Role.Rotation,
            "om" or "rot" or "rotation" or "rodrigues" or "rotationrodrigues" => Role.Rotation,
            "radial" or "radialdistortion" or "radialdist" or "rdistort" => Role.Radial,
            "tangential" or "tangentialdistortion" or "tangentialdist" or "tdistort" => Role.Tangential,
            "center" or "centre" when !name.Contains("im") => Role.Centre,
            "t" or "trns" or "trans" or "translation" => Role.Translation,
            "rt" or "extrinsic" or "extrinsics" or "transform" or "transformation" => Role.Transform,
            "tcncnm1" => Role.Chain,
            "rectification" => Role.Rectification,
            "p" or "projection" => Role.Projection,
            "size" or "resolution" or "dim" => Role.Size,
            "shape" => Role.Shape,
            "width" or "w" => Role.Width,
            "height" => Role.Height,
            "h" when name != "h" => Role.Height,
            "model"
            or "distortionmodel"
            or "distmodel"
            or "lensmodel"
            or "distortiontype"
            or "lenstype"
            or "modeltype"
            or "type" => Role.Model,
            "fisheye" or "fisheyemodel" or "isfisheye" => Role.Fisheye,
            "name" => Role.Name,
            _ => Role.None,
        };
    }
}
