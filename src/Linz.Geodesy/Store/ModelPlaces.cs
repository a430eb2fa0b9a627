namespace Linz.Geodesy.Formats.Grids;

/// <summary>The folders where the official model is kept, by us and by other programs.</summary>
internal static class ModelPlaces
{
    /// <summary>Where the Linz.Geodesy.Data package puts the model, beside the application.</summary>
    private const string Bundled = "linz-geodesy-model";

    public static string Cache(Func<string, string?> variable) => variable("LINZ_GEODESY_MODELS") is [_, ..] chosen
        ? chosen
        : Path.Combine(
            OperatingSystem.IsWindows() ? Known(Environment.SpecialFolder.LocalApplicationData)
            : OperatingSystem.IsMacOS() ? Path.Combine(Home(variable), "Library", "Caches")
            : variable("XDG_CACHE_HOME") is [_, ..] cache ? cache : Path.Combine(Home(variable), ".cache"),
            "linz-geodesy",
            "models");

    public static IEnumerable<string> Others(Func<string, string?> variable)
    {
        string userData = OperatingSystem.IsWindows() ? Known(Environment.SpecialFolder.LocalApplicationData)
            : OperatingSystem.IsMacOS() ? Path.Combine(Home(variable), "Library", "Application Support")
            : variable("XDG_DATA_HOME") is [_, ..] data ? data : Path.Combine(Home(variable), ".local", "share");
        string qgisData = Path.Combine(OperatingSystem.IsWindows() ? Known(Environment.SpecialFolder.ApplicationData) : userData, "QGIS");
        IEnumerable<string> prefixes = OperatingSystem.IsWindows()
            ? [@"C:\OSGeo4W", .. Subfolders(Known(Environment.SpecialFolder.ProgramFiles), "QGIS*")]
            : ["/usr/local", "/usr", "/opt/homebrew"];
        return
        [
            Path.Combine(AppContext.BaseDirectory, Bundled),
            .. Paths("PROJ_USER_WRITABLE_DIRECTORY"), .. Paths("PROJ_DATA"), .. Paths("PROJ_LIB"),
            Path.Combine(userData, "proj"),
            .. Subfolders(qgisData, "QGIS*").SelectMany(major => Subfolders(Path.Combine(major, "profiles"), "*"))
                .Select(profile => Path.Combine(profile, "proj")),
            .. Paths("CONDA_PREFIX").Concat(prefixes).Select(prefix => Path.Combine(prefix, "share", "proj")),
            .. ((string[])["/Applications", Path.Combine(Home(variable), "Applications")])
                .SelectMany(folder => Subfolders(folder, "QGIS*.app")).SelectMany(InBundle),
        ];

        string[] Paths(string name) => variable(name)?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? [];
    }

    /// <summary>QGIS's current packages for macOS keep PROJ's data among its own, and the earlier ones beside it.</summary>
    private static string[] InBundle(string app) =>
        [Path.Combine(app, "Contents", "Resources", "qgis", "proj"), Path.Combine(app, "Contents", "Resources", "proj")];

    /// <summary>The folders in a folder that may not exist. An installation in progress starts with a dot, and is left out.</summary>
    public static IEnumerable<string> Subfolders(string folder, string pattern) => Directory.Exists(folder)
        ? Directory.EnumerateDirectories(folder, pattern, new EnumerationOptions()).Where(path => Path.GetFileName(path)[0] != '.').Order()
        : [];

    private static string Home(Func<string, string?> variable) =>
        variable("HOME") is [_, ..] home ? home : Known(Environment.SpecialFolder.UserProfile);

    private static string Known(Environment.SpecialFolder folder) =>
        Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);
}
