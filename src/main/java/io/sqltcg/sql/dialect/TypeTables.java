package io.sqltcg.sql.dialect;

import static io.sqltcg.sql.dialect.TypeRule.between;
import static io.sqltcg.sql.dialect.TypeRule.decimal;
import static io.sqltcg.sql.dialect.TypeRule.of;
import static io.sqltcg.sql.dialect.TypeRule.signed;
import static io.sqltcg.sql.dialect.TypeRule.sized;
import static io.sqltcg.sql.dialect.TypeRule.timed;
import static io.sqltcg.sql.dialect.TypeRule.unsigned;
import static io.sqltcg.sql.type.SqlType.UNBOUNDED;

import io.sqltcg.sql.type.SqlType;
import io.sqltcg.sql.type.SqlType.Kind;
import io.sqltcg.sql.type.SqlType.Trait;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Each dialect's type names: the standard's, then its own. */
final class TypeTables {
  private static final TypeRule VARYING = sized(Kind.TEXT, UNBOUNDED);
  private static final TypeRule BYTES = sized(Kind.BINARY, UNBOUNDED);
  private static final TypeRule DOUBLE = of(Kind.FLOAT);
  private static final TypeRule SINGLE = DOUBLE.with(Trait.SINGLE_PRECISION);
  private static final TypeRule PADDED =
      sized(Kind.TEXT, 1).with(Trait.BLANK_PADDED).with(Trait.IGNORES_TRAILING_SPACES);
  private static final TypeRule ZONED = timed(Kind.TIMESTAMP, 6).with(Trait.WITH_TIME_ZONE);
  private static final String FIXED_NAMES = "char,character,nchar,national char,national character";

  static final TypeNames H2 =
      standard()
          .add("tinyint", signed(8))
          .add("int2", signed(16))
          .add("int4,mediumint,serial,signed", signed(32))
          .add("int8,identity,bigserial", signed(64))
          .add("bit", of(Kind.BOOLEAN))
          .add("numeric,decimal,dec", decimal(38))
          .add("number,decfloat", decimal(UNBOUNDED))
          .add("datetime,datetime2,smalldatetime", timed(Kind.TIMESTAMP, 6))
          .add("varchar2,nvarchar2,longvarchar,tinytext,mediumtext,longtext,ntext", VARYING)
          .add("varchar_ignorecase", VARYING.with(Trait.CASE_INSENSITIVE))
          .add("bytea,raw,longvarbinary,tinyblob,mediumblob,longblob,image", BYTES)
          .add("enum", of(Kind.ENUM))
          .build(Set.of());

  static final TypeNames POSTGRES =
      standard()
          .add("int2,smallserial,serial2", signed(16))
          .add("int4,serial,serial4", signed(32))
          .add("int8,bigserial,serial8", signed(64))
          .add("oid", unsigned(32))
          .add("money", arguments -> decimal(18).apply(List.of(18, 2)))
          .add("bpchar", VARYING.with(Trait.IGNORES_TRAILING_SPACES))
          .add("name", sized(Kind.TEXT, 63))
          .add("citext,public.citext", VARYING.with(Trait.CASE_INSENSITIVE))
          .add("timestamptz", ZONED)
          .add("timetz", timed(Kind.TIME, 6).with(Trait.WITH_TIME_ZONE))
          .add("bytea", BYTES)
          .add("jsonb", of(Kind.JSON))
          .add("bit", sized(Kind.OTHER, 1))
          .add("varbit,bit varying", sized(Kind.OTHER, UNBOUNDED))
          .build(Set.of());

  static final TypeNames MYSQL =
      standard()
          .integers("tinyint,int1", 8)
          .integers("smallint,int2", 16)
          .integers("mediumint,int3,middleint", 24)
          .integers("int,integer,int4", 32)
          .integers("bigint,int8", 64)
          .add("signed,signed integer,signed int", signed(64))
          .add("serial,unsigned,unsigned integer,unsigned int", unsigned(64))
          .add("bool,boolean", signed(8))
          .add(
              "bit",
              arguments ->
                  unsigned(arguments.isEmpty() ? 1 : Math.min(64, Math.max(1, arguments.get(0))))
                      .apply(arguments))
          .add("year", between(1901, 2155))
          .add("decimal,numeric,dec,fixed", decimal(10))
          .add("decimal unsigned,numeric unsigned,dec unsigned", decimal(10).notNegative())
          .add("float,float4", approximate(SINGLE))
          .add("double,double precision,real", approximate(DOUBLE))
          .add("float unsigned", approximate(SINGLE).notNegative())
          .add(
              "double unsigned,double precision unsigned,real unsigned",
              approximate(DOUBLE).notNegative())
          .add(FIXED_NAMES, sized(Kind.TEXT, 1))
          .add("tinytext", sized(Kind.TEXT, 255))
          .add("mediumtext,longtext,long,long varchar", VARYING)
          .add("tinyblob,mediumblob,longblob", BYTES)
          .add("date", of(Kind.DATE).years(1000, 9999))
          .add("time", timed(Kind.TIME, 0))
          .add("datetime", timed(Kind.TIMESTAMP, 0).years(1000, 9999))
          .add("timestamp", timed(Kind.TIMESTAMP, 0).years(1971, 2037))
          .add("enum,set", of(Kind.ENUM))
          .build(Set.of(Trait.CASE_INSENSITIVE, Trait.IGNORES_TRAILING_SPACES));

  /** SQLite enforces no length or scale, but values keep to those that were declared. */
  static final TypeNames SQLITE =
      new TypeNames(
          new Table()
              .add("bool,boolean", between(0, 1))
              .add("date", of(Kind.DATE))
              .add("time", timed(Kind.TIME, 0))
              .add("datetime,timestamp", timed(Kind.TIMESTAMP, 0))
              .add("json,jsonb", of(Kind.JSON))
              .add("uuid,guid,any,string,", VARYING)
              .rules,
          Set.of(),
          TypeTables::affinity);

  static final TypeNames MSSQL =
      standard()
          .add("tinyint", unsigned(8))
          .add("bit", between(0, 1))
          .add("decimal,numeric,dec", decimal(18))
          .add("money", arguments -> decimal(18).apply(List.of(18, 4)))
          .add("smallmoney", arguments -> decimal(9).apply(List.of(9, 4)))
          .add("varchar,nvarchar", sized(Kind.TEXT, 1))
          .add("ntext", VARYING)
          .add("sysname", sized(Kind.TEXT, 128))
          .add("image,timestamp,rowversion", BYTES)
          .add("datetime", timed(Kind.TIMESTAMP, 3).years(1753, 9999))
          .add("smalldatetime", timed(Kind.TIMESTAMP, 0).years(1900, 2078))
          .add("datetime2", timed(Kind.TIMESTAMP, 7))
          .add("datetimeoffset", timed(Kind.TIMESTAMP, 7).with(Trait.WITH_TIME_ZONE))
          .add("time", timed(Kind.TIME, 7))
          .add("uniqueidentifier", of(Kind.UUID))
          .build(Set.of(Trait.CASE_INSENSITIVE, Trait.IGNORES_TRAILING_SPACES));

  static final TypeNames ORACLE =
      standard()
          .add("number", decimal(UNBOUNDED))
          .add("int,integer,smallint,decimal,numeric,dec", decimal(38))
          .add("binary_float", SINGLE)
          .add("binary_double,real,float", DOUBLE)
          .add("varchar2,nvarchar2,long", VARYING)
          .add("raw,long raw", BYTES)
          .add("date", arguments -> SqlType.TIMESTAMP.withScale(0))
          .add("timestamp with local time zone", ZONED)
          .add("xmltype", of(Kind.XML))
          .build(Set.of(Trait.EMPTY_IS_NULL));

  private TypeTables() {}

  private static Table standard() {
    return new Table()
        .add("boolean,bool", of(Kind.BOOLEAN))
        .add("smallint", signed(16))
        .add("int,integer", signed(32))
        .add("bigint", signed(64))
        .add("decimal,numeric,dec", decimal(UNBOUNDED))
        .add("real,float4", SINGLE)
        .add("double,double precision,float8", DOUBLE)
        .add(
            "float",
            arguments ->
                (!arguments.isEmpty() && arguments.get(0) <= 24 ? SINGLE : DOUBLE).apply(arguments))
        .add(FIXED_NAMES, PADDED)
        .add("varchar,character varying,char varying,nvarchar,nchar varying", VARYING)
        .add("national character varying,national char varying,national varchar", VARYING)
        .add("text,clob,nclob,character large object", VARYING)
        .add("binary", sized(Kind.BINARY, 1))
        .add("varbinary,binary varying,blob,binary large object", BYTES)
        .add("date", of(Kind.DATE))
        .add("time,time without time zone", timed(Kind.TIME, 6))
        .add("time with time zone", timed(Kind.TIME, 6).with(Trait.WITH_TIME_ZONE))
        .add("timestamp,timestamp without time zone", timed(Kind.TIMESTAMP, 6))
        .add("timestamp with time zone", ZONED)
        .add("interval", of(Kind.INTERVAL))
        .add("uuid", of(Kind.UUID))
        .add("json", of(Kind.JSON))
        .add("xml", of(Kind.XML));
  }

  /** MySQL's {@code FLOAT(m, d)} rounds and limits its values as a decimal does. */
  private static TypeRule approximate(TypeRule plain) {
    return arguments -> {
      SqlType type = plain.apply(arguments);
      if (arguments.size() < 2) {
        return type;
      }
      SqlType exact = decimal(10).apply(arguments);
      SqlType.Range range = exact.range().orElseThrow();
      return type.withScale(exact.scale()).withRange(range.least(), range.greatest());
    };
  }

  private static TypeRule affinity(String name) {
    if (name.contains("int")) {
      return signed(64);
    } else if (name.contains("char") || name.contains("clob") || name.contains("text")) {
      return VARYING;
    } else if (name.contains("blob")) {
      return BYTES;
    } else if (name.contains("real") || name.contains("floa") || name.contains("doub")) {
      return DOUBLE;
    }
    return name.contains("time") ? timed(Kind.TIMESTAMP, 0) : decimal(UNBOUNDED);
  }

  private static final class Table {
    private final Map<String, TypeRule> rules = new HashMap<>();

    Table add(String names, TypeRule rule) {
      for (String name : names.split(",", -1)) {
        rules.put(name, rule);
      }
      return this;
    }

    Table integers(String names, int bits) {
      for (String name : names.split(",", -1)) {
        add(name + "," + name + " signed", signed(bits)).add(name + " unsigned", unsigned(bits));
      }
      return this;
    }

    TypeNames build(Set<Trait> textTraits) {
      return new TypeNames(rules, textTraits, name -> of(Kind.OTHER));
    }
  }
}
