package dev.shoal.model.operating;

import dev.shoal.model.Model;

/** A model whose fit can be projected under a management procedure. */
public interface Projectable extends Model {
    OperatingModel.Recipe operatingModel();
}
