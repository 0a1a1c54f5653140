using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>The tools that are tried before the general reader.</summary>
internal static class CalibrationTools
{
    // People wrap a tool's table in a key or a list of their own, but not deeply or by the hundred.
    private const int DeepestTable = 2;
    private const int MostTables = 100;

    private static readonly ICalibrationTool[] All =
    [
        new Matlab(),
        new OrbSlam(),
        new Kitti(),
        new Zed(),
        new VoxelPose(),
        new OpenPoseCamera(),
        new OpenCap(),
        new BodyPose3D(),
        new Kalibr(),
        new Caliscope(),
        new RosRegion(),
        new StackedCameras(),
        new SidedNumbers(),
    ];

    /// <summary>A document in OpenCV's conventions.</summary>
    public static Node Restate(Node node, InputFile file, OptionValues options, int depth = 0)
    {
        foreach (var tool in node.Kind == NodeKind.Map ? All : [])
        {
            if (tool.Restate(node, file, options) is not { } restated)
                continue;

            file.Note($"read as {tool.Description}");
            return restated;
        }

        if (depth == DeepestTable || node.Items.Count is 0 or > MostTables)
            return node;

        Node Restated(Node item, int k)
        {
            try
            {
                return Restate(item, file, options, depth + 1);
            }
            catch (InputException error) when (node.Kind == NodeKind.Map)
            {
                throw error.In($"'{node.Keys[k]}'");
            }
        }

        return new(node.Kind)
        {
            Keys = node.Keys,
            Items = [.. node.Items.Select(Restated)],
            Line = node.Line,
        };
    }
}
