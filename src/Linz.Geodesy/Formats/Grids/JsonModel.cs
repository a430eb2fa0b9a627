using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>Reads a deformation model in PROJ's form: a JSON master file that names GeoTIFF grids.</summary>
internal static class JsonModel
{
    public static GridDeformationModel Read(JsonInput root, ModelFolder folder)
    {
        Expect(root["file_type"], "deformation_model_master_file");
        Expect(root["format_version"], "1.0");
        Expect(root.Optional("horizontal_offset_unit"), "metre");
        Expect(root.Optional("vertical_offset_unit"), "metre");
        Expect(root.Optional("horizontal_offset_method"), "addition");
        Expect(root["definition_crs"], root["source_crs"].Text);
        GeographicBounds bounds = ReadExtent(root["extent"], null);
        return new GridDeformationModel(
            root.Optional("name")?.Text ?? "Deformation model",
            root.Optional("version")?.Text ?? "",
            bounds,
            (root["time_extent"]["first"].Epoch, root["time_extent"]["last"].Epoch),
            [.. root["components"].Items.Select(component => ReadComponent(component, folder, bounds)).OfType<GridComponent>()])
        {
            Frame = ReferenceFrame.TryParse(root["target_crs"].Text, out ReferenceFrame? frame) ? frame : null,
            SourceFrame = ReferenceFrame.TryParse(root["source_crs"].Text, out ReferenceFrame? source) ? source : null,
        };
    }

    /// <summary>The grid files that a master file names, with their checksums.</summary>
    public static (string Name, string? Md5)[] GridFiles(JsonInput root) => [.. root["components"].Items.Select(GridFile).Distinct()];

    public static string Md5(byte[] bytes) => Convert.ToHexStringLower(Md5Checksum.Of(bytes));

    public static byte[] Verified(byte[] bytes, string? md5, string name) =>
        md5 is null || Md5(bytes).Equals(md5, StringComparison.OrdinalIgnoreCase)
            ? bytes
            : throw new GeodesyFormatException(
                name, 0, $"the MD5 checksum is not the model's {md5}, so the grid is damaged or from another release");

    private static (string Name, string? Md5) GridFile(JsonInput component) =>
        (component["spatial_model"]["filename"].Text, component["spatial_model"].Optional("md5_checksum")?.Text);

    private static void Expect(JsonInput? value, string expected)
    {
        if (value is { } given && given.Text != expected)
        {
            throw given.Unexpected($"\"{expected}\"");
        }
    }

    private static GeographicBounds ReadExtent(JsonInput extent, GeographicBounds? model)
    {
        JsonInput box = extent["parameters"]["bbox"];
        if (Array.ConvertAll(box.Items, item => item.Number)
                is not [>= -360 and var west, >= -90 and var south, <= 720 and var east, <= 90 and var north]
            || east <= west || north <= south)
        {
            throw box.Unexpected("west, south, east and north in degrees");
        }

        double turns = model is { } whole ? Angle.Wrap((west + east) / 2, whole.CentreLongitude) - ((west + east) / 2) : 0;
        return new GeographicBounds(west + Math.Round(turns), south, east + Math.Round(turns), north);
    }

    private static GridComponent? ReadComponent(JsonInput component, ModelFolder folder, GeographicBounds model)
    {
        string type = component["displacement_type"].Text;
        if (type is not ("horizontal" or "vertical" or "3d"))
        {
            return type == "none" ? null : throw component["displacement_type"].Unexpected("none, horizontal, vertical or 3d");
        }

        Expect(component["spatial_model"]["type"], "GeoTIFF");
        Expect(component["spatial_model"]["interpolation_method"], "bilinear");
        (string file, string? md5) = GridFile(component);
        folder.Require(file);
        GeographicBounds bounds = ReadExtent(component["extent"], model);
        return new GridComponent(bounds, ReadTimeFunction(component["time_function"]), ReadGrids)
        {
            IsSecular = component["time_function"]["type"].Text == "velocity",
        };

        DisplacementGrid[] ReadGrids() => GeoTiffGrids.Read(
            Verified(folder.Read(file), md5, folder.Describe(file)),
            folder.Describe(file),
            type != "vertical",
            type != "horizontal",
            bounds.CentreLongitude);
    }

    private static TimeFunction ReadTimeFunction(JsonInput function) => function["type"].Text switch
    {
        "constant" => TimeFunction.Step(Epoch.Year2000, 1, 1),
        "velocity" => TimeFunction.Velocity(function["parameters"]["reference_epoch"].Epoch),
        "step" => TimeFunction.Step(function["parameters"]["step_epoch"].Epoch, 0, 1),
        "reverse_step" => TimeFunction.Step(function["parameters"]["step_epoch"].Epoch, -1, 0),
        "piecewise" => ReadPiecewise(function["parameters"]),
        "exponential" => ReadExponential(function["parameters"]),
        _ => throw function["type"].Unexpected("constant, velocity, step, reverse_step, piecewise or exponential"),
    };

    private static TimeFunction ReadPiecewise(JsonInput parameters)
    {
        (Epoch Epoch, double)[] points =
            Array.ConvertAll(parameters["model"].Items, point => (point["epoch"].Epoch, point["scale_factor"].Number));
        return points.Length > 0 && points.Zip(points.Skip(1)).All(pair => pair.First.Epoch <= pair.Second.Epoch)
            ? TimeFunction.Piecewise(points, Read(parameters["before_first"]), Read(parameters["after_last"]))
            : throw parameters["model"].Unexpected("one or more points in order of time");

        static Extrapolation Read(JsonInput how) => how.Text switch
        {
            "zero" => Extrapolation.Zero,
            "constant" => Extrapolation.Constant,
            "linear" => Extrapolation.Linear,
            _ => throw how.Unexpected("zero, constant or linear"),
        };
    }

    private static TimeFunction ReadExponential(JsonInput parameters)
    {
        Epoch start = parameters["reference_epoch"].Epoch;
        double end = parameters.Optional("end_epoch")?.Epoch.DecimalYear ?? double.PositiveInfinity;
        double years = parameters["relaxation_constant"].Number is > 0 and var constant
            ? constant
            : throw parameters["relaxation_constant"].Unexpected("a number above zero");
        (double before, double initial, double final) =
            (parameters["before_scale_factor"].Number, parameters["initial_scale_factor"].Number, parameters["final_scale_factor"].Number);
        return new TimeFunction(epoch => epoch < start
            ? before
            : initial + ((final - initial) * (1 - Math.Exp((start.DecimalYear - Math.Min(epoch.DecimalYear, end)) / years))));
    }
}
