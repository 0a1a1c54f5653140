using static HotPot.Tests.Support.Samples.LandmarkSample;
using static HotPot.Tests.Support.Samples.TreeSample;
using static HotPot.Tests.Support.Samples.TreeSyntaxes;

namespace HotPot.Tests.Support.Samples;

/// <summary>Landmarks in each format that has keys.</summary>
internal static class LandmarkTrees
{
    private static readonly int[] Box = [90, 190, 400, 100];

    private static readonly double[] Scores = Array.ConvertAll(Points, ScoreOf);

    public static readonly Dictionary<string, LandmarkSample> Texts = new()
    {
        ["json"] = new(Of(Json, Both.Select(Frame))),
        ["json lines"] = new(Of(JsonLines, Both.Select(Frame))),
        ["json of arrays"] = new(Of(Json, Arrays())),
        ["mediapipe"] = new(Of(Json, Both.Select(MediaPipe))),
        ["pbtxt"] = new(Of(ProtoText, new { landmark = NamedAxes(0, 0) })) { Frames = [0], Objects = 1 },
        ["openpose"] = new(Of(Json, new { version = 1.3, people = Both.Select(OpenPose) })) { Frames = [0] },
        ["mmpose demo"] = new(Of(Json, MMPoseDemo())),
        ["mmpose inferencer"] = new(Of(Json, Both.Select(MMPose))),
        ["coco"] = new(Of(Json, Coco(Annotation))),
        ["wholebody"] = new(Of(Json, Coco(WholeBody))),
        ["coco results"] = new(Of(Json, Both.SelectMany(_ => Both, (f, o) => Annotation(f + 3, f, o)))),
        ["ultralytics-json"] = new(Of(Json, Both.Select(Ultralytics))) { Frames = [0] },
        ["easymocap"] = new(Of(Json, new { filename = "0.jpg", annots = Both.Select(EasyMocap) })) { Frames = [0] },
        ["insightface"] = new(Of(Json, Both.Select(InsightFace))) { Frames = [0], Confidence = _ => double.NaN },
        ["posenet"] = new(Of(Json, Both.Select(PoseNet))) { Frames = [0, 1], Objects = 1 },
        ["pts"] = new(Of(header => Pts(header, Tree(Pairs(0, 0))), new { version = 1, n_points = Points.Length }))
        {
            Frames = [0],
            Objects = 1,
            Confidence = _ => double.NaN,
        },
    };

    public static readonly Dictionary<string, LandmarkSample> Binaries = new()
    {
        ["pickle"] = new(Of(Pickle, Both.Select(Frame))),
        ["mmpose pickle"] = new(Of(Pickle, Both.Select(MMPose))),
        ["npz"] = new(Of(Npz, Arrays())),
        ["sleap-h5"] = new(Of(Hdf5, SleapAnalysis())) { Frames = [0, 1] },
    };

    private static IEnumerable<double[]> Pairs(int f, int o) => Points.Select(k => new[] { X(f, o, k), Y(f, o, k) });

    private static IEnumerable<double[]> Triples(int f, int o) =>
        Points.Select(k => new[] { X(f, o, k), Y(f, o, k), ScoreOf(k) });

    private static double[] Flat(int f, int o) => [.. Triples(f, o).SelectMany(triple => triple)];

    private static object NamedAxes(int f, int o) =>
        Points.Select(k => new
        {
            x = X(f, o, k),
            y = Y(f, o, k),
            visibility = ScoreOf(k),
        });

    private static object Frame(int f)
    {
        object Face(int o) =>
            new
            {
                id = o,
                landmarks = Pairs(f, o),
                scores = Scores,
            };
        return new { frame = f + 3, faces = Both.Select(Face) };
    }

    private static object Arrays() =>
        new
        {
            frame_ids = Both.Select(f => f + 3),
            landmarks = Both.Select(f => Both.Select(o => Pairs(f, o))),
            scores = Both.Select(_ => Both.Select(_ => Scores)),
        };

    private static object MediaPipe(int f) => new { frame = f + 3, pose_landmarks = Both.Select(o => NamedAxes(f, o)) };

    private static object OpenPose(int o) =>
        new
        {
            person_id = new[] { o },
            pose_keypoints_2d = Flat(0, o)[..15],
            face_keypoints_2d = Flat(0, o)[15..],
        };

    private static object MMPose(int f)
    {
        object Instance(int o) =>
            new
            {
                keypoints = Pairs(f, o),
                keypoint_scores = Scores,
                bbox = new[] { Box },
                bbox_score = 0.9,
            };
        return new { frame_id = f + 3, instances = Both.Select(Instance) };
    }

    private static object MMPoseDemo() =>
        new { meta_info = new { dataset_name = "coco" }, instance_info = Both.Select(MMPose) };

    // The images' ids run against their names.
    private static object Coco(Func<int, int, int, object> annotation) =>
        new
        {
            images = Both.Select(f => new { id = 8 - f, file_name = $"{f + 3}.jpg" }),
            annotations = Both.SelectMany(_ => Both, (f, o) => annotation(8 - f, f, o)),
        };

    private static object Annotation(int image, int f, int o) =>
        new
        {
            image_id = image,
            category_id = 1,
            bbox = Box,
            keypoints = Flat(f, o),
        };

    private static object WholeBody(int image, int f, int o) =>
        new
        {
            image_id = image,
            keypoints = Flat(f, o)[..15],
            face_kpts = Flat(f, o)[15..],
            face_valid = true,
        };

    private static object Ultralytics(int o) =>
        new
        {
            @class = 0,
            confidence = 0.9,
            box = new { x1 = Box[0], y1 = Box[1] },
            keypoints = new
            {
                x = Points.Select(k => X(0, o, k)),
                y = Points.Select(k => Y(0, o, k)),
                visible = Scores,
            },
        };

    private static object EasyMocap(int o) =>
        new
        {
            personID = o,
            bbox = Box,
            keypoints = Triples(0, o),
        };

    private static object InsightFace(int o) =>
        new
        {
            det_score = 0.9,
            pose = Scores[..3],
            kps = Pairs(1, o).Take(5),
            landmark_2d_106 = Pairs(0, o),
        };

    private static object PoseNet(int f)
    {
        object Part(int k) =>
            new
            {
                part = $"{k}",
                score = ScoreOf(k),
                position = new { x = X(f, 0, k), y = Y(f, 0, k) },
            };
        return new { score = 0.9, keypoints = Points.Select(Part) };
    }

    // By track, axis, node and frame.
    private static object SleapAnalysis()
    {
        static object Axis(int o, Func<int, int, int, double> at) => Points.Select(k => Both.Select(f => at(f, o, k)));
        return new
        {
            tracks = Both.Select(o => new[] { Axis(o, X), Axis(o, Y) }),
            point_scores = Both.Select(o => Axis(o, (_, _, k) => ScoreOf(k))),
            node_names = Points.Select(k => $"{k}"),
            track_names = Both.Select(o => $"track_{o}"),
        };
    }
}
