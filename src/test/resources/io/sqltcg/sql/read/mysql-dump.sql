/*M!999999\- enable the sandbox mode */
/*!40101 SET @OLD_CHARACTER_SET_CLIENT=@@CHARACTER_SET_CLIENT */;
CREATE DATABASE /*!32312 IF NOT EXISTS*/ `zoo` /*!40100 DEFAULT CHARACTER SET utf8mb4 */;
USE `zoo`;
DROP TABLE IF EXISTS `big`;
/*!50001 DROP VIEW IF EXISTS `big`*/;
/*!50001 CREATE VIEW `big` AS SELECT 1 AS `id`*/;
/*!50001 CREATE TABLE `biggest` (`id` tinyint NOT NULL) ENGINE=MyISAM */;
CREATE TABLE `animal` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `pen_id` int(11) DEFAULT NULL,
  `tame` bit(1) NOT NULL DEFAULT b'0',
  `2nd_name` varchar(9) DEFAULT _utf8mb4'it\'s',
  `hidden` int DEFAULT NULL /*!80023 INVISIBLE */,
  PRIMARY KEY (`id`),
  KEY `pen_id` (`pen_id`),
  CONSTRAINT `in_pen` FOREIGN KEY (`pen_id`) REFERENCES `pen` (`id`),
  CONSTRAINT `lax` CHECK ((`id` > 9)) /*!80016 NOT ENFORCED */
) ENGINE=InnoDB;
LOCK TABLES `animal` WRITE;
/*!40000 ALTER TABLE `animal` DISABLE KEYS */;
INSERT INTO `animal` VALUES (1,NULL,_binary '\0','a\';CREATE TABLE trap (a int);',NULL);
UNLOCK TABLES;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`keeper`@`%`*/ /*!50003 TRIGGER `tag` BEFORE INSERT ON `animal` FOR EACH ROW BEGIN
  SET NEW.tame = 1;
END */;;
DELIMITER $$
CREATE DEFINER=`keeper`@`%` FUNCTION `legs`(kind int) RETURNS int(11) DETERMINISTIC
BEGIN RETURN 4; END$$
DELIMITER ;
CREATE TABLE `pen` (`id` int(11) NOT NULL, PRIMARY KEY (`id`))
/*!50100 PARTITION BY HASH (`id`) PARTITIONS 4 */;
/*!50001 DROP TABLE IF EXISTS `biggest`*/;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`keeper`@`%` SQL SECURITY DEFINER */
/*!50001 VIEW `biggest` AS select max(`big`.`id`) AS `id` from `big` */;
/*!50001 DROP VIEW IF EXISTS `big`*/;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`keeper`@`%` SQL SECURITY DEFINER */
/*!50001 VIEW `big` AS select `zoo`.`animal`.`id` AS `id`,`legs`(1) AS `legs` from `zoo`.`animal` */
/*!50002 WITH CASCADED CHECK OPTION */;
