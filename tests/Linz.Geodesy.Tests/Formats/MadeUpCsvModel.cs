using System.IO.Compression;

namespace Linz.Geodesy.Tests.Formats;

/// <summary>A tiny model in LINZ's CSV form: a velocity that grows eastwards and, from its second version, a 100 mm step in 2010.</summary>
internal static class MadeUpCsvModel
{
    private const string Heading =
        "version_added,version_revoked,component,priority,min_lon,max_lon,min_lat,max_lat,spatial_complete,min_date,max_date,time_complete,"
        + "npoints1,npoints2,displacement_type,spatial_model,time_function,time0,factor0,time1,factor1,decay,file1\n";

    public static Dictionary<string, string> Files() => new()
    {
        ["model.csv"] = "submodel\nndm\nquake\n",
        ["version.csv"] = "version\n20980101\n20990101\n",
        ["metadata.csv"] = "item,value\nmodel_name,Made-up model\n",
        ["ndm/component.csv"] = Heading
            + "20980101,0,0,0,170,176,-44,-40,N,0,0,N,2,2,horizontal,llgrid,velocity,2000-01-01,0,0,0,0,grid.csv\n",
        ["ndm/grid.csv"] = "lon,lat,de,dn\n170,-44,0,0.03\n176,-44,0.06,0.03\n170,-40,0,0.03\n176,-40,0.06,0.03\n",
        ["quake/component.csv"] = Heading
            + "20990101,0,0,0,172,174,-43,-41,Y,0,0,Y,2,2,vertical,llgrid,step,2010-01-01,0,2010-01-01,1,0,grid.csv\n",
        ["quake/grid.csv"] = "lon,lat,du\n172,-43,0.1\n174,-43,0.1\n172,-41,0.1\n174,-41,0.1\n",
    };

    public static MemoryStream Zip(Dictionary<string, string> files)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach ((string name, string text) in files)
            {
                using var entry = new StreamWriter(zip.CreateEntry($"model/{name}", CompressionLevel.NoCompression).Open());
                entry.Write(text);
            }
        }

        bytes.Position = 0;
        return bytes;
    }

    public static string WriteTo(TempFolder folder)
    {
        foreach ((string name, string text) in Files())
        {
            folder.Write($"source/{name}", text);
        }

        return folder["source"];
    }
}
