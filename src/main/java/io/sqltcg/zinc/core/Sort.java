package io.sqltcg.zinc.core;

/** The types of the core model. */
public enum Sort {
  BOOL,
  INT,
  FLOAT
}
