using HotPot.Loaders.Landmarks;
using HotPot.Loaders.Skeletons;
using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Tools;

/// <summary>
/// An annotation's image_id points into "images", whose file name gives the frame. WholeBody's parts continue the
/// body's ids.
/// </summary>
public sealed class CocoLoader : ILandmarkLoader
{
    private static readonly string[] Parts = ["keypoints", "foot_kpts", "face_kpts", "lefthand_kpts", "righthand_kpts"];

    public string Name => "coco";

    public string Description => "COCO and COCO-WholeBody keypoints, as annotations or as a list of results";

    public double Recognize(InputFile file)
    {
        bool hasImages = file.HasKey("images") && file.HasKey("file_name");
        bool isFlat =
            file.HasKey("image_id")
            && file.HasKey("keypoints")
            && (file.HasKey("category_id") || file.HasKey("num_keypoints"));
        return hasImages || isFlat ? 0.6 : 0;
    }

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        OrderedDictionary<string, List<LandmarkSet>> objects = [];
        OrderedDictionary<string, string> names = [];
        foreach (var (root, isOneOfSeveral) in Documents.Of(file))
        {
            bool isList = root.Kind == NodeKind.List || isOneOfSeveral;
            foreach (var (key, cursor) in isList ? [("annotations", root)] : root.ReadEntries())
            {
                foreach (var item in cursor.Kind == NodeKind.List ? cursor.ReadItems() : [cursor.Read()])
                {
                    if (key == "images")
                        names[Text(item, "id")] = Text(item, "file_name");
                    else if (key == "annotations")
                        Add(objects, item, file);
                    else if (key == "categories")
                        Declare(item, file);
                    else if (item.Keys.Any(own => own is "image_id" or "file_name"))
                        file.Warn($"'{key}' looks like images or annotations, but is not read.");
                }
            }
        }

        if (names.Count > 0 && objects.Keys.Except(names.Keys).FirstOrDefault() is { } unknown)
            throw new InputException(
                $"the image_id {unknown} is not among its images",
                "Add that image, or remove its annotations."
            );
        if (names.Count == 0)
            return objects.Select(entry => FrameNodes.Labelled(Node.Null, Node.Of(entry.Key), entry.Value));
        return names.Select(image => new LandmarkFrame(null, objects.GetValueOrDefault(image.Key) ?? [])
        {
            Name = image.Value,
        });
    }

    private static string Text(Node map, string key) =>
        map.Keys.ToList().IndexOf(key) is >= 0 and var at
            ? map.Items[at].ToString()
            : throw new InputException($"an entry has no '{key}'", "Give every one its own.", map.Place);

    // The skeleton is a help, so one that is faulty does not keep the landmarks from being read.
    private static void Declare(Node category, InputFile file)
    {
        try
        {
            if (SkeletonNodes.Find(category, "coco") is { } skeleton)
                file.Declare(skeleton);
        }
        catch (InputException error)
        {
            file.Note($"its skeleton is not read: {error.Message}");
        }
    }

    private static void Add(OrderedDictionary<string, List<LandmarkSet>> objects, Node annotation, InputFile file)
    {
        var instance = new Instance(annotation, file);
        List<Landmark> points = [];
        foreach (string part in Parts)
        {
            bool isValid = instance[part.Replace("_kpts", "_valid")]?.ToString() is not ("false" or "0");
            points.AddRange(
                instance.Points(part, points.Count).Select(point => isValid ? point : point with { X = double.NaN })
            );
        }

        // PoseTrack and some results have the confidences apart, and then only flags among the points.
        bool HoldsScores(string key, int k) =>
            Names.IsConfidence(Names.Normalize(key)) && annotation.Items[k].Items.Count == points.Count;
        if (annotation.Keys.Where(HoldsScores).FirstOrDefault() is { } ofScores)
            points = [.. instance.Scored([.. points], instance[ofScores], ofScores)];

        instance.PassOver("segmentation");
        instance.AccountForRest();
        string image = Text(annotation, "image_id");
        objects.TryAdd(image, []);
        objects[image].Add(new(instance.Id ?? objects[image].Count, points.ToArray()));
    }
}
