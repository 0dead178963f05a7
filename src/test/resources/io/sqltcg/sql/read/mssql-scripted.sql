USE [master]
GO
CREATE DATABASE [Orchard] CONTAINMENT = NONE ON PRIMARY ( NAME = N'Orchard', SIZE = 8192KB )
GO
ALTER DATABASE [Orchard] SET ANSI_NULLS OFF
GO
USE [Orchard]
GO
:setvar Season "autumn"
CREATE SCHEMA [farm] AUTHORIZATION [dbo]
GO
CREATE TYPE [dbo].[Code] FROM [nvarchar](12) NOT NULL
GO
CREATE TYPE [dbo].[Ids] AS TABLE ([Id] [int] NOT NULL)
GO
/****** Object:  Table [farm].[Tree] ******/
SET ANSI_NULLS ON
GO
SET QUOTED_IDENTIFIER ON
GO
CREATE TABLE [farm].[Tree](
	[TreeId] [int] IDENTITY(1,1) NOT FOR REPLICATION NOT NULL,
	[Code] [dbo].[Code],
	[Nick] [dbo].[Code] NULL,
	[Notes] [nvarchar](max) COLLATE Latin1_General_CS_AS SPARSE NULL,
	[Guid] [uniqueidentifier] ROWGUIDCOL  NOT NULL,
	[Height] [decimal](5, 2) NULL,
	[Feet]  AS ([Height]*(3)) PERSISTED,
	[Version] [timestamp] NOT NULL,
	[From] [datetime2](7) GENERATED ALWAYS AS ROW START HIDDEN NOT NULL,
	[To] [datetime2](7) GENERATED ALWAYS AS ROW END HIDDEN NOT NULL,
 CONSTRAINT [PK_Tree] PRIMARY KEY CLUSTERED
(
	[TreeId] ASC
)WITH (PAD_INDEX = OFF, IGNORE_DUP_KEY = OFF) ON [PRIMARY],
UNIQUE NONCLUSTERED ([Nick] ASC) ON [PRIMARY],
	PERIOD FOR SYSTEM_TIME ([From], [To])
) ON [PRIMARY] TEXTIMAGE_ON [PRIMARY]
GO
IF OBJECT_ID(N'dbo.Crate', N'U') IS NOT NULL DROP TABLE dbo.Crate
IF NOT EXISTS (SELECT * FROM sys.objects WHERE name = 'Crate')
BEGIN
  CREATE TABLE Crate (
    Id int CONSTRAINT PK_Crate PRIMARY KEY NONCLUSTERED,
    TreeId int NOT NULL FOREIGN KEY REFERENCES farm.Tree (TreeId) ON DELETE CASCADE ON UPDATE NO ACTION,
    Kilos int CONSTRAINT DF_Kilos DEFAULT 5 NOT NULL,
    Grade char(1) NOT NULL,
    Lot int INDEX IX_Lot NONCLUSTERED,
    Old int, Older int,
    INDEX IX_Grade (Grade),
  )
  PRINT 'made'
END
INSERT Crate (Id, TreeId, Grade) SELECT 1, 1, 'A' UNION ALL SELECT 2, 1, 'B'
ALTER TABLE Crate ADD Picked date NULL, Picker nvarchar(20) NOT NULL DEFAULT N'nobody' WITH VALUES
ALTER TABLE Crate DROP COLUMN IF EXISTS Old, Older
ALTER TABLE Crate DROP CONSTRAINT DF_Kilos
ALTER TABLE Crate ALTER COLUMN Grade varchar(2)
EXEC sp_rename 'dbo.Crate.Lot', 'Batch', 'COLUMN'
GO
ALTER TABLE [farm].[Tree] ADD  CONSTRAINT [DF_Guid]  DEFAULT (newid()) FOR [Guid]
GO
ALTER TABLE [farm].[Tree] ADD  DEFAULT ((1.5)) FOR [Height]
GO
ALTER TABLE [dbo].[Crate] ADD DEFAULT NEXT VALUE FOR dbo.Batches FOR [Batch]
GO
ALTER TABLE [farm].[Tree]  WITH CHECK ADD  CONSTRAINT [CK_Height] CHECK  (([Height]>(0)))
GO
ALTER TABLE [farm].[Tree] CHECK CONSTRAINT [CK_Height]
GO
ALTER TABLE [dbo].[Crate]  WITH NOCHECK ADD  CONSTRAINT [CK_Off] CHECK NOT FOR REPLICATION (([Kilos]>(99)))
GO
ALTER TABLE [dbo].[Crate] NOCHECK CONSTRAINT [CK_Off]
GO
CREATE UNIQUE NONCLUSTERED INDEX [UX_Picked] ON [dbo].[Crate] ([Picked] DESC) INCLUDE ([Kilos])
WHERE ([Picked] IS NOT NULL)
WITH (SORT_IN_TEMPDB = OFF) ON [PRIMARY]
GO
CREATE PROCEDURE dbo.Tidy AS
BEGIN
  SET NOCOUNT ON;
  CREATE TABLE #work (Id int);
  DROP TABLE dbo.Crate;
END
GO 1
CREATE TRIGGER farm.Planted ON farm.Tree AFTER INSERT, UPDATE AS
  IF EXISTS (SELECT 1 FROM inserted WHERE Height > 50) ROLLBACK;
GO
CREATE VIEW [farm].[Tall Trees] WITH SCHEMABINDING AS
SELECT TreeId, CASE WHEN Height > 9 THEN 'tall' ELSE 'short' END AS Size FROM farm.Tree
UNION
SELECT Id, Grade FROM dbo.Crate
go
IF NOT EXISTS (SELECT * FROM sys.views WHERE name = 'Heavy')
EXEC dbo.sp_executesql @statement = N'CREATE VIEW [dbo].[Heavy] AS SELECT ''x'' AS Stub'
GO
ALTER VIEW dbo.Heavy AS SELECT Id, Batch FROM Crate WHERE Kilos > 20
GO
CREATE OR ALTER VIEW farm.Trees AS SELECT * FROM Tree;
GO
CREATE SYNONYM dbo.Box FOR dbo.Crate
SELECT Id, Kilos INTO dbo.Weights FROM Box
GRANT SELECT, UPDATE, CREATE TABLE TO picker
EXEC sys.sp_addextendedproperty @name=N'MS_Description', @value=N'A tree'
GO
