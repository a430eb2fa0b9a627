using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Linz.Geodesy.Files;

/// <summary>A SQLite file, with shorthand for its statements. A long statement stops when the work is cancelled.</summary>
internal sealed class Database : IDisposable
{
    private readonly SqliteConnection _connection;
    private readonly CancellationTokenRegistration _interrupt;

    private Database(string source, SqliteOpenMode mode, CancellationToken cancellationToken)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false, ForeignKeys = false };
        try
        {
            _connection = new SqliteConnection(settings.ConnectionString);
        }
        catch (TypeInitializationException fault) when (fault.GetBaseException() is DllNotFoundException)
        {
            throw new GeodesyException("A GeoPackage needs SQLite's library, e_sqlite3, and that is not beside the program.", fault);
        }

        _connection.Open();
        raw.sqlite3_limit(_connection.Handle, raw.SQLITE_LIMIT_LENGTH, FeatureReader.FeatureBytes);
        _interrupt = cancellationToken.Register(() => raw.sqlite3_interrupt(_connection.Handle));
    }

    /// <summary>The row id of the last row that was inserted.</summary>
    public long LastRow => raw.sqlite3_last_insert_rowid(_connection.Handle);

    /// <summary>Opens a file to read, and makes no file beside it.</summary>
    /// <remarks>A GIS that has it open may hold its latest edits in a log, and SQLite must then be free to read that.</remarks>
    public static Database ToRead(string path, CancellationToken cancellationToken)
    {
        string full = OutputFile.Resolve(path);
        string escaped = string.Join('/', full.Replace(Path.DirectorySeparatorChar, '/').Split('/').Select(Uri.EscapeDataString));
        bool hasLog = FileFormat.GeoPackage.Logs.Any(log => File.Exists(full + log));
        return new Database($"file:{escaped}{(hasLog ? "" : "?immutable=1")}", SqliteOpenMode.ReadOnly, cancellationToken);
    }

    /// <summary>Opens a temporary file to write. It keeps no journal, since it is thrown away if anything fails.</summary>
    public static Database ToWrite(string path, Database? copyOf, CancellationToken cancellationToken)
    {
        var database = new Database(path, SqliteOpenMode.ReadWrite, cancellationToken);
        try
        {
            // The copy brings its source's kind of journal with it.
            const string NoJournal = "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF";
            database.Run(NoJournal);
            copyOf?._connection.BackupDatabase(database._connection);
            database.Run(NoJournal);
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>A name as SQL must have it, so that it stays a name whatever it holds.</summary>
    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>A statement whose values are $1, $2 and so on.</summary>
    public SqliteCommand Prepare(string sql, params object?[] values)
    {
        SqliteCommand command = _connection.CreateCommand();
        command.CommandText = sql;
        foreach ((int index, object? value) in values.Index())
        {
            command.Parameters.AddWithValue(Invariant($"${index + 1}"), value ?? DBNull.Value);
        }

        return command;
    }

    public void Run(string sql, params object?[] values)
    {
        using SqliteCommand command = Prepare(sql, values);
        command.ExecuteNonQuery();
    }

    /// <summary>Runs the definition of something in a file's schema, and nothing that a file may have hidden after it.</summary>
    public void Define(string sql)
    {
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(_connection.Handle, sql, out sqlite3_stmt first), _connection.Handle);
        using (first)
        {
            SqliteException.ThrowExceptionForRC(raw.sqlite3_step(first), _connection.Handle);
        }
    }

    /// <summary>Every row of a short result. A null is null.</summary>
    public List<object?[]> Rows(string sql, params object?[] values)
    {
        using SqliteCommand command = Prepare(sql, values);
        using SqliteDataReader reader = command.ExecuteReader();
        var rows = new List<object?[]>();
        while (reader.Read())
        {
            rows.Add(
                [.. Enumerable.Range(0, reader.FieldCount).Select(column => reader.IsDBNull(column) ? null : reader.GetValue(column))]);
        }

        return rows;
    }

    /// <summary>The first column of a short result, as text.</summary>
    public string[] Names(string sql, params object?[] values) => [.. Rows(sql, values).Select(row => Invariant($"{row[0]}"))];

    public bool HasTable(string name) =>
        Rows("SELECT 1 FROM sqlite_master WHERE type IN ('table', 'view') AND name = $1 COLLATE NOCASE", name).Count > 0;

    public bool HasColumn(string table, string column) =>
        Rows("SELECT 1 FROM pragma_table_info($1) WHERE name = $2 COLLATE NOCASE", table, column).Count > 0;

    public void Dispose()
    {
        _interrupt.Dispose();
        _connection.Dispose();
    }
}
